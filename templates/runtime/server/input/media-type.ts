/** A media type in lower case, without its parameters. */
export function essenceOf(mediaType: string): string {
  const end = mediaType.indexOf(';');
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase();
}

/** Finds what was declared for a media type: its own entry, or else the narrowest range that holds it. */
export function createMediaTypeLookup<T>(entries: [string, T][]): (mediaType: string) => T | undefined {
  const byEssence = new Map(entries.map(([mediaType, entry]) => [essenceOf(mediaType), entry] as const).reverse());
  const byText = new Map(entries);
  return (mediaType) => {
    const exact = byText.get(mediaType);
    if (exact !== undefined) return exact;
    const essence = essenceOf(mediaType);
    return byEssence.get(essence) ?? byEssence.get(`${essence.split('/')[0]}/*`) ?? byEssence.get('*/*');
  };
}
