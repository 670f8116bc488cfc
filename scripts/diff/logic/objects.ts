import { type Atom, among, type Formula, field, has, not, type Of, ofType, only } from './formula.js';
import { holds } from './holds.js';
import { firstFit, firstOf, type Outcome, type Problem, sizeRange } from './problem.js';

const MAX_FIELDS = 200;

/** What a list of rules asks of the field with this name. */
export function rulesOfField(rules: readonly Formula[], name: string): Formula[] {
  return rules.flatMap((rule) =>
    (rule.kind === 'field' && rule.name === name) || (rule.kind === 'fields' && holds(rule.names, name))
      ? [rule.value]
      : [],
  );
}

export function findObject(problem: Problem): Outcome {
  const { kept, broken, solve } = problem;
  const wrong = only('field', broken);
  const present = new Set([...wrong, ...only('has', kept)].map(({ name }) => name));
  const absent = new Set(only('has', broken).map(({ name }) => name));
  const { least, most } = sizeRange(problem);
  if (Math.max(least, present.size) > most || [...absent].some((name) => present.has(name))) return 'none';

  const valueFor = (name: string): Outcome =>
    solve([...rulesOfField(kept, name), ...wrong.filter((each) => each.name === name).map(({ value }) => not(value))]);
  const fields = new Map<string, Outcome>();
  for (const name of present) if (fields.set(name, valueFor(name)).get(name) === 'none') return 'none';

  const named = new Set([...present, ...absent, ...only('field', kept).map(({ name }) => name)]);
  const [demand] = only('fields', broken);
  if (demand) return meetDemand(problem, demand, [...named]);

  for (const name of named) {
    const outcome = fields.size < least && !fields.has(name) && !absent.has(name) ? valueFor(name) : 'none';
    if (outcome !== 'none') fields.set(name, outcome);
  }
  while (fields.size < least) {
    const name =
      fields.size < MAX_FIELDS ? newName(problem, [not(among([...named, ...fields.keys()]))], []) : 'unknown';
    if (typeof name !== 'object') return name;
    fields.set(String(name.value), valueFor(String(name.value)));
  }
  const entries = [...fields].flatMap(([name, found]) => (typeof found === 'object' ? [[name, found.value]] : []));
  return firstFit(problem, [Object.fromEntries(entries)]) ?? 'unknown';
}

/** Some field must break a rule for many fields: one that the rules name, or else a new one. */
function meetDemand(problem: Problem, demand: Of<'fields'>, named: string[]): Outcome {
  const broken = problem.broken.filter((atom) => atom !== demand);
  const through = (name: string): Outcome =>
    findObject({
      ...problem,
      kept: [...problem.kept, has(name) as Atom],
      broken: [...broken, field(name, demand.value) as Atom],
    });
  const throughNew = (): Outcome => {
    const name = newName(problem, [demand.names, not(among(named))], [not(demand.value)]);
    if (typeof name !== 'object') return name;
    const outcome = through(String(name.value));
    // Another name might have met the other demands as well.
    return outcome === 'none' && only('fields', broken).length > 0 ? 'unknown' : outcome;
  };
  const attempts = named.filter((name) => holds(demand.names, name)).map((name) => () => through(name));
  return firstOf([...attempts, throughNew], (attempt) => attempt());
}

/** A name whose field can have a value. Names differ only in which of the rules for many fields apply to them. */
function newName(
  problem: Problem,
  nameRules: Formula[],
  valueRules: Formula[],
  [rule, ...rest] = only('fields', problem.kept),
): Outcome {
  const name = problem.solve([ofType('string'), ...nameRules]);
  const value = name === 'none' ? name : problem.solve(valueRules);
  if (value === 'none' || !rule) return typeof value === 'object' ? name : value;
  return firstOf([false, true], (applies) =>
    applies
      ? newName(problem, [...nameRules, rule.names], [...valueRules, rule.value], rest)
      : newName(problem, [...nameRules, not(rule.names)], valueRules, rest),
  );
}
