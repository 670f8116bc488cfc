import type { Bundle } from '../bundle/index.js';
import type { Api } from '../model/types.js';
import type { ApiSource } from '../pipeline/sources.js';
import { describeApi, withPlaces } from '../pipeline/spec-to-model.js';
import { placeAt } from '../read/places.js';
import { isError, type Problem } from '../read/problems.js';
import { EXAMPLE_RULES, HOUSE_EXAMPLE_RULES } from './example-rules.js';
import { EXTENSION_RULES } from './extension-rules.js';
import { OPERATION_RULES } from './operation-rules.js';
import { lintWithRedocly } from './redocly.js';
import type { Rules } from './rule.js';

export interface Linted {
  /** Absent when an error keeps the model from being built. */
  api?: Api;
  /** Errors, and warnings that bear on what the generated code does. */
  problems: Problem[];
  /** Flaws of someone else's document that do not stand in the way. Under specs/ they are errors. */
  flaws: Problem[];
}

export const HOUSE_RULES: Rules = { ...OPERATION_RULES, ...EXAMPLE_RULES, ...HOUSE_EXAMPLE_RULES, ...EXTENSION_RULES };

// With one of these the wrong type, operations or inputs would vanish from the generated code.
const LOST_STRUCTURE =
  /^Expected type `(Paths|PathItem|Operation|ParameterList|RequestBody|Responses|MediaTypesMap|Components|NamedSchemas|WebhooksMap)` \(\w+\) but got `(?!null)/;

export interface LintOptions {
  /** The project's folder. */
  root?: string;
  /** Also judge the style and examples of someone else's document, though no generated code depends on them. */
  isThorough?: boolean;
  /** Told of each file of rules that is read, or looked for. */
  onRead?: (path: string) => void;
}

export async function lintBundle(
  source: ApiSource,
  bundled: Bundle,
  { isThorough }: LintOptions = {},
): Promise<Linted> {
  const isStrict = source.rules === 'house';
  const problems: Problem[] = [];
  const api = describeApi(source, bundled, problems);
  const found = (await redoclyFlaws(bundled)).filter((flaw) => isStrict || isThorough || isError(flaw));
  const flaws = [...found, ...bundled.flaws];
  if (isStrict) {
    const errors = flaws.map((flaw): Problem => ({ ...flaw, severity: 'error' }));
    return { api, problems: [...problems, ...errors, ...runRules(HOUSE_RULES, api, bundled, 'error')], flaws: [] };
  }
  const isFatal = ({ rule, message }: Problem): boolean => rule === 'struct' && LOST_STRUCTURE.test(message);
  const harmless = flaws.filter((flaw) => !isFatal(flaw)).map((flaw): Problem => ({ ...flaw, severity: 'warning' }));
  return {
    api,
    problems: [...problems, ...flaws.filter(isFatal), ...runRules(EXTENSION_RULES, api, bundled, 'warning')],
    flaws: [...harmless, ...(isThorough ? runRules(EXAMPLE_RULES, api, bundled, 'warning') : [])],
  };
}

async function redoclyFlaws({ asWritten }: Bundle): Promise<Problem[]> {
  try {
    return await lintWithRedocly(asWritten);
  } catch (error) {
    // Some of its rules take a valid structure for granted.
    const message = `Redocly's rules stopped on something malformed: ${(error as Error).message}`;
    return [{ severity: 'error', rule: 'struct', message, place: placeAt(asWritten, '') }];
  }
}

function runRules(rules: Rules, api: Api | undefined, bundled: Bundle, severity: Problem['severity']): Problem[] {
  const problems: Problem[] = [];
  if (!api) return problems;
  for (const [rule, run] of Object.entries(rules)) {
    withPlaces(bundled, problems, () =>
      run(api, (pointer, message) => problems.push({ severity, rule, message, place: placeAt(api.document, pointer) })),
    );
  }
  return problems;
}
