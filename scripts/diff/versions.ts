const DATE = /^\d{4}-\d{2}-\d{2}/;

/** Whether `info.version` announces a break: its first number is higher or, where versions are dates, it is later. */
export function isNewMajor(before: string, after: string): boolean {
  const [oldDate, newDate] = [before, after].map((version) => DATE.exec(version)?.[0]);
  if (oldDate && newDate) return newDate > oldDate;
  return majorOf(after) > majorOf(before);
}

function majorOf(version: string): bigint {
  return BigInt(/\d+/.exec(version)?.[0] ?? 0);
}
