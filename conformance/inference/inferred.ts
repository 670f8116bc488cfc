const inferred = new WeakSet<object>();

/** Marks a convention that no extension declares, so that checks hold a server to less of it. */
export function markInferred<Convention extends object>(convention: Convention): Convention {
  inferred.add(convention);
  return convention;
}

export function isInferred(convention: object | undefined): boolean {
  return convention !== undefined && inferred.has(convention);
}
