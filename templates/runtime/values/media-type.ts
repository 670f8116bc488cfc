/** A media type in lower case, without its parameters. */
export function essenceOf(mediaType: string): string {
  const end = mediaType.indexOf(';');
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase();
}

function parametersOf(mediaType: string): Map<string, string> {
  const found = mediaType.toLowerCase().matchAll(/;\s*([^\s;=]+)\s*=\s*(?:"([^"]*)"|([^\s;]*))/g);
  const all = Array.from(found, ([, name = '', quoted, bare = '']) => [name, quoted ?? bare] as const);
  // These say how one body is spelt, and not what it is.
  return new Map(all.filter(([name]) => name !== 'charset' && name !== 'boundary'));
}

/** The entries that could stand for a media type, narrowest first. Plain JSON counts as one of the `+json` types. */
function rangesOf(essence: string): string[] {
  const [type] = essence.split('/');
  return [essence, `${type}/*+${essence.split(/[/+]/).at(-1)}`, `${type}/*`, '*/*'];
}

/**
 * Finds what was declared for a media type: the entry that shares the most parameters with it and differs in none, or
 * else the narrowest range that holds it. A parameter may be left out where only one entry could then be meant.
 */
export function createMediaTypeLookup<T>(entries: [string, T][]): (mediaType: string) => T | undefined {
  const byText = new Map(entries);
  const declared = entries
    .map(([mediaType, entry]) => ({ essence: essenceOf(mediaType), parameters: [...parametersOf(mediaType)], entry }))
    .sort((a, b) => b.parameters.length - a.parameters.length);
  return (mediaType) => {
    const exact = byText.get(mediaType);
    if (exact !== undefined) return exact;
    const given = parametersOf(mediaType);
    for (const range of rangesOf(essenceOf(mediaType))) {
      const possible = declared.filter(
        ({ essence, parameters }) =>
          essence === range && parameters.every(([name, value]) => (given.get(name) ?? value) === value),
      );
      const whole = possible.find(({ parameters }) => parameters.every(([name]) => given.has(name)));
      const found = whole ?? (possible.length === 1 ? possible[0] : undefined);
      if (found) return found.entry;
    }
    return undefined;
  };
}

/** Among a body's checks by media type, the key of the one for each item of a stream. */
export function itemKey(mediaType: string): string {
  return `item of ${mediaType}`;
}
