export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2;
}

export type Measure = () => Promise<number>;

/** A shared machine's speed drifts within seconds, so whatever can be is measured in short turns. */
export const TURNS_PER_ROUND = 5;

/** Measures each subject once a turn. Every other turn runs backwards, so that drift falls on all alike. */
export async function interleave<Name extends string>(
  turns: number,
  subjects: Record<Name, Measure>,
): Promise<Record<Name, number[]>> {
  const names = Object.keys(subjects) as Name[];
  const samples = Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
  for (let turn = 0; turn < turns; turn++) {
    for (const name of turn % 2 ? names.toReversed() : names) samples[name].push(await subjects[name]());
  }
  return samples;
}
