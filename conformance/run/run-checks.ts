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
import { Inputs } from '../inputs/inputs.js';
import { Recorder } from './recorder.js';
import { FAMILIES, type Family, type Result, WHOLE_API } from './results.js';
import type { Target } from './target.js';

export interface CheckOptions extends SessionOptions {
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

const NOTHING_DECLARED: Partial<Record<Family, string>> = {
  pagination: 'it is not a paged list',
  idempotency: 'it has no idempotency key or reference',
  'signatures-limits': 'it declares no signature, version or limit to check',
};

/** Runs every check that the spec gives rise to against one target. */
export async function runChecks(api: Api, target: Target, options: CheckOptions): Promise<Result[]> {
  const session = new Session(api, target, options);
  const recorder = new Recorder(session.masker, options.onResult);
  const context: Context = { api, session, inputs: new Inputs(session), recorder };
  const isChosen = (name: string): boolean => options.operations?.includes(name) ?? true;
  const operations = api.operations.filter(({ name }) => isChosen(name));
  const inTurn = operations.toSorted((a, b) => harmOf(a) - harmOf(b));

  for (const operation of inTurn.filter(({ destructive }) => !destructive)) await checkOperation(context, operation);
  if (operations.length > 0) await checkApiErrors(context);
  if (isChosen('webhooks')) await checkWebhooks(context);
  for (const operation of inTurn.filter(({ destructive }) => destructive)) await checkOperation(context, operation);

  for (const operation of operations) {
    await checkReplies(context, operation);
    await explainGaps(context, operation);
  }
  for (const refusal of session.tokenRefusals) {
    const subject = { operation: WHOLE_API, family: 'scopes', pointer: '/components/securitySchemes' } as const;
    await recorder.record({ ...subject, check: 'issues a token for each credential' }, () => Promise.reject(refusal));
  }
  const names = [
    ...new Set([...api.operations.map(({ name }) => name), ...recorder.results.map(({ operation }) => operation)]),
  ];
  const place = (name: string): number => (name === WHOLE_API ? names.length : names.indexOf(name));
  return recorder.results.toSorted(
    (a, b) => place(a.operation) - place(b.operation) || FAMILIES.indexOf(a.family) - FAMILIES.indexOf(b.family),
  );
}

/** Reads go first, so that they see the target as it was given. */
function harmOf({ writes, method }: Operation): number {
  return Number(writes) + Number(method === 'DELETE');
}

async function checkOperation(context: Context, operation: Operation): Promise<void> {
  const { session } = context;
  if (session.forbids(operation) || spentCredentials(session)) return;
  const probe = new Probe(context, operation);
  await checkEnvelope(probe);
  // A call that may end our own credential is made once, unless the target can be put back.
  if (operation.destructive && !session.target.renew) return;
  for (const step of STEPS) await step(probe);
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
    const reason = session.forbids(operation) ?? destructive ?? NOTHING_DECLARED[family] ?? 'it gave no reply to judge';
    await recorder.skip(
      { operation: operation.name, family, check: 'every check', pointer: operation.pointer },
      reason,
    );
  }
}
