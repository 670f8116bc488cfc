/** A limit that is `NaN`, as from an unset variable, would silently be no limit. */
export function positive(name: string, value: number, { orZero = false } = {}): number {
  if (Number.isFinite(value) && (value > 0 || (orZero && value === 0))) return value;
  throw new RangeError(`${name} must be a number ${orZero ? 'from' : 'above'} 0, not ${String(value)}`);
}

/** A misspelt name would silently do nothing. */
export function assertKnown(option: string, given: string[], known: string[]): void {
  const names = new Set(known);
  const unknown = given.filter((name) => !names.has(name));
  if (unknown.length > 0) throw new TypeError(`${option} names ${unknown.join(', ')}, which the API does not have`);
}
