import { findArray } from './arrays.js';
import { type Atom, all, type Formula, type JsonType, not, only } from './formula.js';
import { holds, subjectsOf, typeOf, typesLeft } from './holds.js';
import { findNumber } from './numbers.js';
import { findObject } from './objects.js';
import { firstFit, firstOf, type Outcome, type Problem } from './problem.js';
import { declaredNames, shapesOf, unsentFields } from './shapes.js';
import { findString } from './strings.js';

/** What has been assumed of a value so far. */
interface Branch {
  truths: Map<string, boolean>;
  kept: Atom[];
  broken: Atom[];
  /** Each lists formulas of which one must be true. */
  choices: Formula[][];
}

/** Past these the outcome is `unknown`. They count work and not time, so each run gives the same verdict. */
const MAX_STEPS = 50_000;
const MAX_DEPTH = 400;

/**
 * Finds a value of which some formulas are all true, or proves that there is none. Asked for one that the old schema
 * takes and the new one refuses, it gives either the witness of a break or the proof that there is no break.
 */
export class Solver {
  private readonly outcomes = new Map<string, Outcome>();
  /** The goals without a value, in the order in which they were begun. */
  private readonly unmet: string[] = [];
  private steps = 0;
  private depth = 0;

  find(...goal: Formula[]): Outcome {
    this.steps = 0;
    const outcome = this.solve(goal);
    for (const key of this.unmet.splice(0)) if (this.outcomes.get(key) === 'unknown') this.outcomes.delete(key);
    return outcome;
  }

  private readonly solve = (goal: Formula[]): Outcome => {
    const key = String(goal.map((formula) => formula.key).sort());
    const known = this.outcomes.get(key);
    if (known) return known;
    // Values are finite, so the smallest one never needs itself as a part.
    this.outcomes.set(key, 'none');
    const begun = this.unmet.push(key) - 1;
    const outcome = firstOf(withAssumption(goal), (formulas) => this.search(formulas));
    // Proofs found meanwhile may have rested on this goal having no value.
    if (outcome !== 'none') for (const doubtful of this.unmet.splice(begun)) this.outcomes.delete(doubtful);
    if (outcome === 'unknown') this.unmet.push(key);
    this.outcomes.set(key, outcome);
    return outcome;
  };

  /** Builds a value from the plain facts, and only opens a choice that this value fails. */
  private search(formulas: Formula[], from?: Branch): Outcome {
    if (++this.steps > MAX_STEPS || this.depth > MAX_DEPTH) return 'unknown';
    const branch: Branch = {
      truths: new Map(from?.truths),
      kept: [...(from?.kept ?? [])],
      broken: [...(from?.broken ?? [])],
      choices: [...(from?.choices ?? [])],
    };
    if (!formulas.every((formula) => assume(branch, formula, true))) return 'none';
    this.depth++;
    const outcome = this.settle(branch);
    this.depth--;
    return outcome;
  }

  private settle(branch: Branch): Outcome {
    const types = typesLeft(branch.kept).filter((type) =>
      branch.broken.every((atom) => subjectsOf(atom).includes(type)),
    );
    const candidate = firstOf(types, (type) => findOfType(type, branch, this.solve));
    if (candidate === 'none') return candidate;
    const open = branch.choices.find(
      (options) => candidate === 'unknown' || !options.some((option) => holds(option, candidate.value)),
    );
    if (!open) return candidate;
    const rest = { ...branch, choices: branch.choices.filter((options) => options !== open) };
    const isRuledOut = (option: Formula): boolean => option.kind === 'not' && branch.truths.get(option.of.key) === true;
    return firstOf(open, (option) => (isRuledOut(option) ? 'none' : this.search([option], rest)));
  }
}

/** One goal for each alternative of the sender's schema, which leaves out the fields that only the other side names. */
function withAssumption(goal: Formula[]): Formula[][] {
  const schemas = only(
    'schema',
    goal.map((formula) => (formula.kind === 'not' ? formula.of : formula)),
  );
  const names = schemas
    .filter(({ role }) => role === 'taken')
    .flatMap((schema) => shapesOf(schema).flatMap(declaredNames));
  if (names.length === 0) return [goal];
  const sent = only('schema', goal).filter(({ role }) => role === 'sent');
  return shapesOf(all(sent)).map((shape) => [...shape.rules, ...unsentFields(shape, names), ...goal]);
}

/** Adds what follows without a choice. It gives `false` on a contradiction. */
function assume(branch: Branch, formula: Formula, truth: boolean): boolean {
  if (formula.kind === 'not') return assume(branch, formula.of, !truth);
  const known = branch.truths.get(formula.key);
  if (known !== undefined) return known === truth;
  branch.truths.set(formula.key, truth);
  if (formula.kind === 'schema') return assume(branch, formula.read(), truth);
  if (formula.kind !== 'all' && formula.kind !== 'any') return (truth ? branch.kept : branch.broken).push(formula) > 0;
  if ((formula.kind === 'all') === truth || formula.of.length === 1)
    return formula.of.every((part) => assume(branch, part, truth));
  branch.choices.push(truth ? formula.of : formula.of.map(not));
  return formula.of.length > 0;
}

function findOfType(type: JsonType, { kept, broken }: Branch, solve: Problem['solve']): Outcome {
  const problem = { kept: kept.filter((atom) => subjectsOf(atom).includes(type)), broken, solve };
  const [listed] = only('values', kept);
  const few = listed
    ? [...listed.values.values()]
    : type === 'null' || type === 'boolean'
      ? [null, true, false]
      : undefined;
  if (few)
    return (
      firstFit(
        problem,
        few.filter((value) => typeOf(value) === type),
      ) ?? 'none'
    );
  if (type === 'object') return findObject(problem);
  if (type === 'array') return findArray(problem);
  return type === 'string' ? findString(problem) : findNumber(problem, type === 'integer');
}
