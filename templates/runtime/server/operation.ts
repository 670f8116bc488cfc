import type { Store } from '../stores/store.js';
import type { OperationChecks } from '../validation/check.js';
import { NO_BYTES } from '../values/bytes.js';
import { createLimiter, effectiveLimit } from './admission/rate-limit.js';
import { type Access, createGuard } from './admission/security.js';
import { verifySignature } from './admission/signature.js';
import type { OperationDefinition, ServerDefinition } from './contracts/definition.js';
import { Refusal } from './contracts/refusal.js';
import type { Exchange, Report, WireReply } from './contracts/request-state.js';
import type { AnyReply, Authenticate, Awaitable, CommonOptions, FallbackInput, Principal } from './contracts/types.js';
import {
  comparableBody,
  createKeyReader,
  type KeyedWrite,
  keyInBody,
  type Outcome,
} from './idempotency/idempotency.js';
import { createBodyParser } from './input/body.js';
import { readBytes } from './input/body-bytes.js';
import type { Finding } from './input/issues.js';
import { createParameterReader } from './input/parameters.js';
import type { ErrorWriter } from './reply/error-reply.js';
import { createReplyWriter } from './reply/reply.js';
import { fromResponse } from './reply/wire.js';
import type { PathValues } from './routing/router.js';

// An API may give these any status, even 200.
const TRANSIENT_KINDS = new Set<Refusal['reason']>(['internal', 'unavailable', 'notImplemented', 'rateLimited']);

export type Handler = (input: FallbackInput) => Awaitable<AnyReply>;

/** What the operations of one server share. */
export interface Services {
  definition: ServerDefinition;
  options: CommonOptions<Principal>;
  authenticate: Authenticate<Principal>;
  store: Store;
  maxBodyBytes: number;
  now: () => number;
  report: Report;
  writeError: ErrorWriter;
  refuseIssues: (findings: Finding[]) => Refusal;
  runKeyed: (write: KeyedWrite) => Promise<WireReply>;
}

/** What routing found out. */
export interface Routed {
  /** The path below the base path. */
  route: string;
  pathValues: PathValues;
  versionRefusal: Refusal | undefined;
}

export type Endpoint = (exchange: Exchange, routed: Routed) => Promise<WireReply>;

/** Every step from a routed request to its reply. All that depends on the spec alone is done here, once. */
export function createEndpoint(
  operation: OperationDefinition,
  checks: OperationChecks | undefined,
  handler: Handler | undefined,
  services: Services,
): Endpoint {
  const { name, method, signature, idempotency } = operation;
  const admit = createAdmission(operation, services);
  const readParameters = createParameterReader(operation, checks, Object.values(services.definition.schemes));
  const parseBody = createBodyParser(operation, checks);
  const run = createRunner(operation, checks, handler, services);
  const readKey = idempotency && createKeyReader(idempotency);
  const signatureHeader = signature?.header.toLowerCase();
  const mayHaveBody = method !== 'GET' && method !== 'HEAD';

  return async (exchange, { route, pathValues, versionRefusal }) => {
    const { request, requestId, clientAddress } = exchange;
    const access = await admit(exchange);
    if (access.refusal) throw access.refusal;
    if (versionRefusal) throw versionRefusal;

    const rawBody = mayHaveBody ? await readBytes(exchange, services.maxBodyBytes) : NO_BYTES;
    const signed = signatureHeader ? request.headers.get(signatureHeader) : null;
    if (signature && (signature.required || signed !== null)) {
      await verifySignature(signature, signed, access, rawBody, services.now());
    }

    const headerKey = readKey?.(request);
    const findings: Finding[] = [];
    const { path, query, headers, cookies } = readParameters(exchange, pathValues, findings);
    const parsed = await parseBody(request, rawBody, findings);
    if (findings.length > 0) throw services.refuseIssues(findings);
    const key = headerKey ?? (idempotency && keyInBody(idempotency, parsed.body));
    if (!run) throw new Refusal('notImplemented', `${name} is not implemented`);

    const { principal } = access;
    const { body, mediaType } = parsed;
    const input: FallbackInput = {
      operation: name,
      path,
      query,
      headers,
      cookies,
      body,
      mediaType,
      principal,
      request,
      rawBody,
      requestId,
      clientAddress,
      idempotency: undefined,
    };
    if (!idempotency || key === undefined) return (await run(input, exchange)).reply;
    return services.runKeyed({
      exchange,
      rule: idempotency,
      key,
      principalId: principal?.id,
      route,
      bytes: comparableBody(idempotency, parsed, rawBody),
      run: (attempt) => run({ ...input, idempotency: { key, attempt } }, exchange),
    });
  };
}

/** Authentication and rate limits. A limit by address comes first, so that it also shields `authenticate`. */
function createAdmission(operation: OperationDefinition, services: Services): (exchange: Exchange) => Promise<Access> {
  const guard = createGuard(operation.security, services.definition, services.authenticate);
  const rule = effectiveLimit(operation.rateLimit, services.options.rateLimits);
  if (!rule) return guard;
  const limit = createLimiter(rule, services.definition, services);
  return async (exchange) => {
    if (rule.per === 'ip') await limit(exchange);
    const access = await guard(exchange);
    if (rule.per === 'principal') await limit(exchange, access.principal);
    return access;
  };
}

function createRunner(
  operation: OperationDefinition,
  checks: OperationChecks | undefined,
  handler: Handler | undefined,
  { options: { fallback, validateReplies }, now, writeError }: Services,
): ((input: FallbackInput, exchange: Exchange) => Promise<Outcome>) | undefined {
  const answer = handler ?? fallback;
  if (!answer) return undefined;
  const writeReply = createReplyWriter(operation, validateReplies ? checks : undefined, now);

  return async (input, exchange) => {
    let result: AnyReply | Response;
    try {
      result = await answer(input);
    } catch (error) {
      const reply = writeError(error, exchange);
      // Any other throw may have come after the commit, so its 500 is stored like a success.
      const retryable = error instanceof Refusal && (TRANSIENT_KINDS.has(error.reason) || isTransient(reply.status));
      return { reply, retryable };
    }
    // The handler has finished. If its reply cannot be sent, running it again would repeat the write.
    const retryable = isTransient(result?.status);
    try {
      const reply = handler ? writeReply(result as AnyReply, exchange) : await fromResponse(result as Response);
      return { reply, retryable };
    } catch (error) {
      return { reply: writeError(error, exchange), retryable };
    }
  };
}

/** Statuses that clients retry, with the same key. */
function isTransient(status: number): boolean {
  return status >= 500 || status === 429 || status === 408;
}
