import type { Bundle } from '../bundle/index.js';
import type { Api } from '../model/types.js';
import type { ApiSource } from '../pipeline/sources.js';
import { describeApi, withPlaces } from '../pipeline/spec-to-model.js';
import { placeAt } from '../read/places.js';
import { isError, type Problem } from '../read/problems.js';
import { InputError } from '../support/input-error.js';
import { ThreadCrash } from '../support/thread.js';
import { EXAMPLE_RULES, HOUSE_EXAMPLE_RULES } from './example-rules.js';
import { EXTENSION_RULES } from './extension-rules.js';
import { findRedoclyConfig } from './find-config.js';
import { OPERATION_RULES } from './operation-rules.js';
import { problemsFoundBy } from './redocly-problems.js';
import { findWithOurConfig } from './redocly-thread.js';
import type { Rules } from './rule.js';

export interface Linting {
  /** Absent when an error keeps the model from being built. */
  api?: Api;
  /** Whether an error is known already. */
  hasFailed: boolean;
  /** Waits for Redocly's rules, which run in their own thread meanwhile. */
  finish(): Promise<Linted>;
}

export interface Linted {
  /** Errors, and warnings that bear on what the generated code does. */
  problems: Problem[];
  /** Flaws of someone else's document that do not stand in the way. Under the house rules they are errors. */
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

export async function startLint(source: ApiSource, bundled: Bundle, options: LintOptions = {}): Promise<Linting> {
  const { isThorough } = options;
  const isStrict = source.rules === 'house';
  const finding = guarded(bundled, () => problemsFoundBy(findWithOurConfig, bundled.asWritten));
  // If it fails, `finish` says so.
  finding.catch(() => {});
  const described: Problem[] = [];
  const api = describeApi(source, bundled, described);
  const judged = await byProjectRules(source, bundled, options);
  const errors = (judged ?? []).filter(isError);
  const warnings = (judged ?? []).filter((flaw) => !isError(flaw));
  const ruled = runRules(isStrict ? HOUSE_RULES : EXTENSION_RULES, api, bundled, isStrict ? 'error' : 'warning');
  const examples = isThorough && !isStrict && !judged ? runRules(EXAMPLE_RULES, api, bundled, 'warning') : [];

  async function finish(): Promise<Linted> {
    const found = await finding;
    const fatal = found.filter(({ rule, message }) => rule === 'struct' && LOST_STRUCTURE.test(message));
    // The project's config takes the place of ours, except where generated code would lose something.
    const ours = judged
      ? []
      : found.filter((flaw) => !fatal.includes(flaw) && (isStrict || isThorough || isError(flaw)));
    const flaws = withSeverity([...ours, ...bundled.flaws], isStrict ? 'error' : 'warning');
    return {
      problems: [...described, ...fatal, ...errors, ...(isStrict ? flaws : []), ...ruled],
      flaws: [...(isStrict ? [] : flaws), ...warnings, ...examples],
    };
  }
  return { api, hasFailed: [...described, ...errors, ...ruled].some(isError), finish };
}

function withSeverity(problems: Problem[], severity: Problem['severity']): Problem[] {
  return problems.map((problem) => ({ ...problem, severity }));
}

/** What the project's redocly.yaml finds, if one applies. Style stops `generate` only under the house rules. */
async function byProjectRules(
  source: ApiSource,
  bundled: Bundle,
  { root, isThorough, onRead }: LintOptions,
): Promise<Problem[] | undefined> {
  if (!root || source.isOurs || source.rules === 'basic' || !(isThorough || source.rules === 'house')) return undefined;
  const config = findRedoclyConfig(source.file, root, onRead);
  if (config === undefined) return undefined;
  // A project's plugins are its own code, so they run in this thread, with its loaders.
  const { lintWithConfig } = await import('./project-rules.js');
  return guarded(bundled, () => lintWithConfig(config, source, bundled.asWritten, onRead));
}

async function guarded({ asWritten }: Bundle, lint: () => Promise<Problem[]>): Promise<Problem[]> {
  try {
    return await lint();
  } catch (error) {
    if (error instanceof InputError || error instanceof ThreadCrash) throw error;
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
