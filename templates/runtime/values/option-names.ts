/** A name without what differs between ways of spelling it. */
export function plainName(name: string): string {
  return name.toLowerCase().replace(/[-_ ]/g, '');
}

/** Whether at most so many letters added, dropped, changed or swapped turn one text into the other. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return isWithin(edits, a.slice(1), b.slice(1));
  const after = (cutA: number, cutB: number): boolean => isWithin(edits - 1, a.slice(cutA), b.slice(cutB));
  return edits > 0 && (after(1, 1) || after(1, 0) || after(0, 1) || (a[0] === b[1] && a[1] === b[0] && after(2, 2)));
}

function isNearMiss(given: string, name: string): boolean {
  // `idemKey` and `idempotency_token` are far from `idempotencyKey` by their letters, and would still pay twice.
  const sharesStem = [given, name].every((each) => each.startsWith('idem'));
  return sharesStem || isWithin(name.length > 6 ? 2 : 1, given, name);
}

/** Refuses a misspelt option, whose default would apply in silence, and warns of any other that is unknown. */
export function judgeOptionNames(
  options: object,
  known: readonly string[],
  refuse: (message: string) => never,
  warn: (message: string) => void,
): void {
  for (const given of Object.keys(options)) {
    if (known.includes(given)) continue;
    const meant = known.find((name) => isNearMiss(plainName(given), plainName(name)));
    if (meant) refuse(`${given} must be ${meant}`);
    warn(`${given} is not an option, and is ignored`);
  }
}

/** The same, with a `TypeError` for a refusal. */
export function checkOptionNames(
  options: object,
  known: readonly string[],
  warn: (message: string) => void = console.warn,
): void {
  const refuse = (message: string): never => {
    throw new TypeError(message);
  };
  judgeOptionNames(options, known, refuse, warn);
}
