import { median } from './rounds.js';

export interface Figure {
  subject: string;
  samples: number[];
  unit: string;
}

export interface Target {
  claim: string;
  found: string;
  isMet: boolean;
}

export type Outcome = { figures: Figure[]; targets: Target[] } | { skipped: string };

export interface Row {
  title: string;
  measure(rounds: number): Promise<Outcome>;
}

export function figures(unit: string, samples: Record<string, number[]>): Figure[] {
  return Object.entries(samples).map(([subject, values]) => ({ subject, samples: values, unit }));
}

/** The median of the ratios within each turn, which drift between turns does not move. */
export function ratio(ours: number[], theirs: number[]): number {
  return median(ours.map((value, turn) => value / (theirs[turn] as number)));
}

export function atMost(what: string, found: number, limit: number): Target {
  return { claim: `${what}: at most ${show(limit)}`, found: show(found), isMet: found <= limit };
}

export function atLeast(what: string, found: number, limit: number): Target {
  return { claim: `${what}: at least ${show(limit)}`, found: show(found), isMet: found >= limit };
}

export function holds(claim: string, isMet: boolean): Target {
  return { claim, found: isMet ? 'yes' : 'no', isMet };
}

function show(value: number): string {
  return value.toLocaleString('en-US', value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

/** An outcome as Markdown, which reads as well in a terminal. */
export function describeOutcome(outcome: Outcome): string {
  if ('skipped' in outcome) return `Skipped: ${outcome.skipped}`;
  const measured = outcome.figures.map(({ subject, samples, unit }) => [
    subject,
    `${show(median(samples))} ${unit}`,
    samples.length > 1 ? `${show(Math.min(...samples))} to ${show(Math.max(...samples))}` : '',
  ]);
  const judged = outcome.targets.map(({ claim, found, isMet }) => [claim, found, isMet ? 'met' : 'MISSED']);
  return `${table(['Subject', 'Median', 'Range'], measured)}\n\n${table(['Target', 'Found', 'Result'], judged)}`;
}

function table(heads: string[], rows: string[][]): string {
  const widths = heads.map((head, at) => Math.max(head.length, ...rows.map((row) => row[at]?.length ?? 0)));
  const line = (cells: string[]): string => `| ${cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join(' | ')} |`;
  return [heads, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
