/** `customerId`, `customer_id` and `Customer-ID` all give `customer` and `id`. */
export function wordsOf(name: string): string[] {
  return name
    .replace(/([a-z0-9])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
    .filter(Boolean);
}

/** A name without its case and separators. */
export function plainName(name: string): string {
  return wordsOf(name).join('');
}

/** The same for the singular and the plural of a word, though not always a word itself. */
export function stemOf(name: string): string {
  return plainName(name)
    .replace(/people$/, 'person')
    .replace(/children$/, 'child')
    .replace(/(?:ies|ie|y)$/, 'i')
    .replace(/ves$/, 'f')
    .replace(/e?s$|e$/, '')
    .replace(/s+$/, '');
}

/** The first of `wanted` that is among `names`, as `names` spells it. */
export function firstNamed(names: readonly string[], wanted: readonly string[]): string | undefined {
  return wanted.map((each) => names.find((name) => plainName(name) === plainName(each))).find(Boolean);
}

export function isIdName(name: string): boolean {
  return ['id', 'ids', 'uuid', 'guid'].includes(wordsOf(name).at(-1) ?? '');
}
