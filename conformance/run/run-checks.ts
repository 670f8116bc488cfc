import type { Api, Operation } from '../../scripts/model/types.js';
import { checkEnvelope } from '../checks/envelope.js';
import { checkApiErrors, checkErrorShapes } from '../checks/error-shapes.js';
import { checkIdempotency } from '../checks/idempotency.js';
import { checkVersions } from '../checks/limit-headers.js';
import { checkBodyLimit, checkRateLimit } from '../checks/limits.js';
import { checkPagination } from '../checks/pagination.js';
import { type Context, Probe } from '../checks/probe.js';
import { checkProvokedErrors } from '../checks/provoked.js';
import { checkReferences } from '../checks/references.js';
import { checkReplies } from '../checks/replies.js';
import { checkScopes, checkScopesOfEachForm } from '../checks/scopes.js';
import { checkSignatures } from '../checks/signatures.js';
import { checkWebhooks } from '../checks/webhooks.js';
import { Session, type SessionOptions } from '../http/session.js';
import { describeInferences, withInferences } from '../inference/index.js';
import { Inputs } from '../inputs/inputs.js';
import { Variety } from '../inputs/variety.js';
import { checkAccounts } from '../lifecycle/accounts.js';
import { checkLifecycle } from '../lifecycle/index.js';
import { leftBehind, removeRecords } from '../safety/tidy.js';
import { checkBySearch } from '../search/index.js';
import { coverageOf, unsentCredentials } from './coverage.js';
import { type Choices, policyFor } from './policy.js';
import { Recorder } from './recorder.js';
import { type Checked, FAMILIES, type Family, type Result, WHOLE_API } from './results.js';
import type { Target } from './target.js';

export interface CheckOptions extends SessionOptions, Choices {
  /** How many requests the search may try on one operation. */
  budget?: number;
  /** Names of the operations to check, with `webhooks` for deliveries. All by default. */
  operations?: readonly string[];
  onResult?(result: Result): void;
}

// Error shapes come late, because a request at a bound may use up a balance.
const STEPS = [
  checkScopes,
  checkPagination,
  checkIdempotency,
  checkReferences,
  checkSignatures,
  checkVersions,
  checkBodyLimit,
  checkErrorShapes,
  checkScopesOfEachForm,
  checkProvokedErrors,
  checkRateLimit,
];

const LATE_STEPS = [[checkLifecycle, checkAccounts], [checkBySearch]];

const NOTHING_DECLARED: Partial<Record<Family, string>> = {
  pagination: 'it is not a paged list',
  idempotency: 'it has no idempotency key or reference',
  'signatures-limits': 'it declares no signature, version or limit to check',
  search: 'it takes no input to vary',
  lifecycle: 'it makes, changes or removes no record that can be read back',
  accounts: 'it has nothing of one account to show to another',
};

const DEFAULT_BUDGET = 250;
const BUDGET_UNDER_A_LIMIT = 10;

/** Runs every check that the spec gives rise to against one target. */
export async function runChecks(declared: Api, target: Target, options: CheckOptions): Promise<Checked> {
  const api = withInferences(declared);
  const session = new Session(api, target, options);
  // What is ours alone is held to our guesses too.
  const policy = policyFor(api, { ...options, strict: options.strict || target.renew !== undefined });
  const recorder = new Recorder(session.masker, options.onResult, policy);
  const inputs = new Inputs(session);
  // Under a rate limit that cannot be reset, a full search would wait for hours.
  const budgetFor = ({ rateLimit }: Operation): number =>
    options.budget ?? (rateLimit && !(target.control && target.allowWrites) ? BUDGET_UNDER_A_LIMIT : DEFAULT_BUDGET);
  const strangerInputs = new Inputs(session, 'stranger');
  const context: Context = { api, session, inputs, strangerInputs, variety: new Variety(inputs), budgetFor, recorder };
  const isChosen = (name: string): boolean => options.operations?.includes(name) ?? true;
  const operations = api.operations.filter(({ name }) => isChosen(name));
  const probes = operations.toSorted((a, b) => harmOf(a) - harmOf(b)).map((operation) => new Probe(context, operation));
  const mild = probes.filter(({ operation }) => !operation.destructive);

  for (const probe of mild) await runSteps(probe, [checkEnvelope, ...STEPS]);
  if (operations.length > 0) await checkApiErrors(context);
  if (isChosen('webhooks')) await checkWebhooks(context);
  // These come last, because they leave odd records behind and may use up a balance.
  for (const steps of LATE_STEPS) for (const probe of mild) await runSteps(probe, steps);
  await removeRecords(inputs, session.ledger.made);
  // A call that may end our own credential is made once, unless the target can be put back.
  for (const probe of probes.filter((each) => !mild.includes(each)))
    await runSteps(probe, [checkEnvelope, ...(target.renew ? STEPS : [])]);

  for (const operation of operations) {
    await checkReplies(context, operation);
    await explainGaps(context, operation);
  }
  for (const refusal of session.tokenRefusals) {
    const subject = { operation: WHOLE_API, family: 'scopes', pointer: '/components/securitySchemes' } as const;
    await recorder.record({ ...subject, check: 'issues a token for each credential' }, () => Promise.reject(refusal));
  }
  const obstacles = new Map(
    probes.flatMap(({ operation, obstacle }) => (obstacle ? [[operation, obstacle] as const] : [])),
  );
  const inferred = operations.map((operation) => ({
    operation: operation.name,
    facts: describeInferences(api, operation),
  }));
  return {
    results: inOrder(api, recorder.results),
    coverage: coverageOf(session, operations, obstacles),
    inferred: inferred.filter(({ facts }) => facts.length > 0),
    warnings: [...unsentCredentials(session, operations), ...leftBehind(session)],
  };
}

function inOrder(api: Api, results: Result[]): Result[] {
  const names = [...new Set([...api.operations.map(({ name }) => name), ...results.map(({ operation }) => operation)])];
  const place = (name: string): number => (name === WHOLE_API ? names.length : names.indexOf(name));
  return results.toSorted(
    (a, b) => place(a.operation) - place(b.operation) || FAMILIES.indexOf(a.family) - FAMILIES.indexOf(b.family),
  );
}

/** Reads go first, so that they see the target as it was given. */
function harmOf({ writes, method }: Operation): number {
  return Number(writes) + Number(method === 'DELETE');
}

/** Whatever records the steps needed are removed afterwards. */
async function runSteps(probe: Probe, steps: ((probe: Probe) => Promise<void>)[]): Promise<void> {
  const { session, context, operation } = probe;
  if (session.forbids(operation) || spentCredentials(session)) return;
  const start = session.ledger.made.length;
  for (const step of steps) await step(probe);
  if (!spentCredentials(session)) await removeRecords(context.inputs, session.ledger.made.slice(start));
}

function spentCredentials({ target, exchanges }: Session): boolean {
  return !target.renew && exchanges.some(({ draft, status }) => draft.operation.destructive && status < 300);
}

/** Every family has a result for every operation, if only to say why it has nothing to check. */
async function explainGaps({ session, recorder }: Context, operation: Operation): Promise<void> {
  const covered = new Set(
    recorder.results.filter((each) => each.operation === operation.name).map(({ family }) => family),
  );
  const destructive =
    operation.destructive && !session.target.renew ? 'only one destructive call is made in a run' : undefined;
  for (const family of FAMILIES.filter((each) => !covered.has(each))) {
    const reason = session.forbids(operation) ?? destructive ?? NOTHING_DECLARED[family] ?? 'it gave no reply to check';
    await recorder.skip(
      { operation: operation.name, family, check: 'every check', pointer: operation.pointer },
      reason,
    );
  }
}
