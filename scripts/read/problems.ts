import { InputError } from '../support/input-error.js';
import { count, oneLine } from '../support/messages.js';
import { describePlace, type Place } from './places.js';

/** Something wrong in a document. An error stops generation. */
export interface Problem {
  severity: 'error' | 'warning';
  /** The lint rule, or the stage that met it. */
  rule: string;
  message: string;
  place: Place | undefined;
}

export function isError({ severity }: Problem): boolean {
  return severity === 'error';
}

/** One line for each problem, by file and position. A flaw in a shared component shows once. */
export function listProblems(problems: readonly Problem[]): string[] {
  const lines = problems.toSorted(byPlace).map((problem) => formatProblem(problem));
  return [...new Set(lines)];
}

/** One line for each kind of problem, at its first place. */
export function groupProblems(problems: readonly Problem[]): string[] {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems.toSorted(byPlace)) {
    const group = groups.get(problem.message);
    if (group) group.push(problem);
    else groups.set(problem.message, [problem]);
  }
  return [...groups.values()].map((group) => {
    const others = new Set(group.map(({ place }) => place)).size - 1;
    return formatProblem(group[0] as Problem, others > 0 ? `; also at ${count(others, 'other place')}` : '');
  });
}

export function throwErrors(problems: readonly Problem[]): void {
  const errors = problems.filter(isError);
  if (errors.length > 0) throw new InputError(listProblems(errors).join('\n'), 1);
}

function formatProblem({ place, severity, message, rule }: Problem, suffix = ''): string {
  const sentence = suffix ? message.replace(/\.$/, '') + suffix : message;
  return oneLine(`${place ? `${describePlace(place)}: ` : ''}${severity}: ${sentence} [${rule}]`);
}

function byPlace({ place: a }: Problem, { place: b }: Problem): number {
  if (!a || !b) return Number(!a) - Number(!b);
  if (a.source.name === b.source.name) return a.offset - b.offset;
  return a.source.name < b.source.name ? -1 : 1;
}
