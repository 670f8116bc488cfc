import type { Store } from '../stores/store.js';
import type { OperationChecks } from '../validation/check.js';
import { NO_BYTES } from '../values/bytes.js';
import { createLimiter, effectiveLimit } from './admission/rate-limit.js';
import { type Access, createGuard } from './admission/security.js';
import { verifySignature } from './admission/signature.js';
import type { OperationDefinition, ServerDefinition } from './contracts/definition.js';
import { Refusal } from './contracts/refusal.js';
import type { Exchange, WireReply } from './contracts/request-state.js';
import type { Authenticate, FallbackInput, Principal } from './contracts/types.js';
import { comparableBody, createKeyReader, type KeyedWrite, keyInBody } from './idempotency/idempotency.js';
import { createBodyParser } from './input/body.js';
import { readBytes } from './input/body-bytes.js';
import { createBodyStreamer } from './input/body-stream.js';
import type { Finding } from './input/issues.js';
import { createParameterReader } from './input/parameters.js';
import type { PathValues } from './routing/router.js';
import { createRunner, type Handler, type RunnerServices } from './runner.js';

export type { Handler };

/** What the operations of one server share. */
export interface Services extends RunnerServices {
  definition: ServerDefinition;
  authenticate: Authenticate<Principal>;
  store: Store;
  maxBodyBytes: number;
  maxStreamBytes: number;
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
  takesStreams = false,
): Endpoint {
  const { name, method, signature, idempotency } = operation;
  const admit = createAdmission(operation, services);
  const readParameters = createParameterReader(operation, checks, Object.values(services.definition.schemes));
  const parseBody = createBodyParser(operation, checks);
  const streamBody = takesStreams ? createBodyStreamer(operation, checks, services) : undefined;
  const run = createRunner(operation, checks, handler, services);
  const readKey = idempotency && createKeyReader(idempotency);
  const signatureHeader = signature?.header.toLowerCase();
  const mayHaveBody = method !== 'GET' && method !== 'HEAD';

  return async (exchange, { route, pathValues, versionRefusal }) => {
    const { request, requestId, clientAddress } = exchange;
    const access = await admit(exchange);
    if (access.refusal) throw access.refusal;
    if (versionRefusal) throw versionRefusal;

    const signed = signatureHeader ? request.headers.get(signatureHeader) : null;
    const isSigned = signature && (signature.required || signed !== null);
    const openBody = streamBody?.(exchange);
    // A signature and a key are about all of the body, so it must be here before its handler starts.
    const flows = openBody && !isSigned && !(idempotency && request.headers.has(idempotency.header));
    const rawBody = mayHaveBody && !flows ? await readBytes(exchange, services.maxBodyBytes) : NO_BYTES;
    if (isSigned) await verifySignature(signature, signed, access, rawBody, services.now());

    const headerKey = readKey?.(request);
    const findings: Finding[] = [];
    const { path, query, headers, cookies } = readParameters(exchange, pathValues, findings);
    const parsed = openBody ? openBody(flows ? undefined : rawBody) : await parseBody(request, rawBody, findings);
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
