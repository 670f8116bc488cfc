import { createMemoryStore } from '../stores/memory-store.js';
import type { OperationChecks } from '../validation/check.js';
import { checkOptionNames } from '../values/option-names.js';
import { quietly } from '../values/quietly.js';
import { assertKnown, positive } from '../values/settings.js';
import { isStreamable } from '../values/streams.js';
import { createAddressResolver } from './admission/address.js';
import { challengeOf } from './admission/challenge.js';
import { admitOrigin, originRule, preflightMethod, preflightReply } from './admission/cors.js';
import type { ServerDefinition } from './contracts/definition.js';
import { Refusal } from './contracts/refusal.js';
import type { Exchange, Report, WireReply } from './contracts/request-state.js';
import type { Authenticate, Awaitable, CommonOptions, Connection, Principal, Server } from './contracts/types.js';
import { createObserver } from './hooks.js';
import { createKeyedRunner } from './idempotency/idempotency.js';
import { createIssueRefusal } from './input/issues.js';
import { createEndpoint, type Handler, type Services } from './operation.js';
import { createErrorWriter } from './reply/error-reply.js';
import { createRequestIds } from './reply/request-id.js';
import { createHttpClock, toResponse, withoutBody } from './reply/wire.js';
import { createRoutes } from './routing/routes.js';
import { createVersionEcho } from './routing/version.js';

const DEFAULT_MAX_BODY_BYTES = 2 ** 20;
const DEFAULT_MAX_STREAM_BYTES = 2 ** 32;
const STORE_METHODS = ['claim', 'renew', 'release', 'complete', 'count'] as const;
const OPTION_NAMES = Object.keys({
  authenticate: 1,
  handlers: 1,
  streamHandlers: 1,
  maxStreamBytes: 1,
  fallback: 1,
  basePath: 1,
  store: 1,
  idempotency: 1,
  rateLimits: 1,
  trustedProxies: 1,
  maxBodyBytes: 1,
  validateReplies: 1,
  cors: 1,
  hooks: 1,
  onError: 1,
  now: 1,
  requestId: 1,
} satisfies Record<keyof AnyServerOptions, 1>);

/** The options of any API, with what the generated types know of each one's handlers and schemes left out. */
export interface AnyServerOptions extends CommonOptions<Principal> {
  authenticate?: Authenticate<Principal>;
  handlers?: Record<string, Handler | undefined>;
  streamHandlers?: Record<string, Handler | undefined>;
}

export function buildServer(
  definition: ServerDefinition,
  checks: Record<string, OperationChecks>,
  options: AnyServerOptions = {},
): Server {
  assertUsable(definition, options);
  const services = createServices(definition, options);
  const dispatch = createDispatcher(services, checks, options);
  const addressOf = createAddressResolver(options.trustedProxies ?? []);
  const { requestId = createRequestIds() } = options;
  const httpDate = createHttpClock(services.now);
  const observe = options.hooks && createObserver(definition, options.hooks);

  const answer = async (request: Request, connection?: Connection): Promise<Response> => {
    const [, path = '', search = ''] = /^[^/]*\/\/[^/]*([^?#]*)\??([^#]*)/.exec(request.url) ?? [];
    const clientAddress = addressOf(request, connection);
    const exchange: Exchange = {
      request,
      connection,
      path,
      search,
      clientAddress,
      requestId: requestId(),
      operation: undefined,
      replyHeaders: { date: httpDate() },
    };
    const respond = dispatch(exchange);
    const observeReply = observe?.(exchange);
    let response: Response;
    try {
      response = send(await respond(), exchange);
    } catch (error) {
      response = send(services.writeError(error, exchange), exchange);
    }
    observeReply?.(response);
    return response;
  };

  const send = (reply: WireReply, { request, replyHeaders, operation }: Exchange): Response => {
    if (reply.status === 401 && !reply.headers['www-authenticate']) {
      replyHeaders['www-authenticate'] = challengeOf(definition, operation);
    }
    if (replyHeaders['vary'] && reply.headers['vary']) replyHeaders['vary'] += `, ${reply.headers['vary']}`;
    return toResponse(request.method === 'HEAD' ? withoutBody(reply) : reply, replyHeaders);
  };

  return {
    fetch: answer,
    request: async (input, init, connection) => answer(toRequest(input, init), connection),
  };
}

function toRequest(input: Request | URL | string, init: RequestInit | undefined): Request {
  if (input instanceof Request) return init ? new Request(input, init) : input;
  const url = String(input);
  return new Request(/^https?:\/\//.test(url) ? url : `http://localhost/${url.replace(/^\//, '')}`, init);
}

function assertUsable({ name, operations }: ServerDefinition, options: AnyServerOptions): void {
  checkOptionNames(options, OPTION_NAMES);
  checkOptionNames(options.idempotency ?? {}, ['leaseMs', 'waitMs']);
  const isSecured = operations.some(({ security }) => security.some((needs) => Object.keys(needs).length > 0));
  if (isSecured && typeof options.authenticate !== 'function') {
    throw new TypeError(`${name} has secured operations, so createServer needs an authenticate function`);
  }
  const { store } = options;
  if (store && STORE_METHODS.some((method) => typeof store[method] !== 'function')) {
    throw new TypeError('store must come from createMemoryStore or createRedisStore, or have every method of a Store');
  }
  const namesIn = (handlers: object = {}): string[] =>
    Object.entries(handlers).flatMap(([key, handler]) => (typeof handler === 'function' ? key : []));
  assertKnown(
    'handlers',
    namesIn(options.handlers),
    operations.map((operation) => operation.name),
  );
  const takers = operations.filter(({ body }) => body?.contents.some(isStreamable));
  assertKnown(
    'streamHandlers',
    namesIn(options.streamHandlers),
    takers.map((operation) => operation.name),
  );
  assertKnown(
    'rateLimits',
    Object.keys(options.rateLimits || {}),
    operations.flatMap(({ rateLimit }) => rateLimit?.surface ?? []),
  );
}

function createServices(definition: ServerDefinition, options: AnyServerOptions): Services {
  const { now = () => Date.now(), onError = logError, authenticate = () => undefined } = options;
  const store = options.store ?? createMemoryStore({ now });
  const report: Report = (error, { operation, requestId }) => quietly(() => onError(error, { operation, requestId }));
  return {
    definition,
    options,
    authenticate,
    store,
    now,
    report,
    maxBodyBytes: positive('maxBodyBytes', options.maxBodyBytes ?? definition.maxBodyBytes ?? DEFAULT_MAX_BODY_BYTES),
    maxStreamBytes: positive('maxStreamBytes', options.maxStreamBytes ?? DEFAULT_MAX_STREAM_BYTES),
    writeError: createErrorWriter(definition.errorShape, now, report),
    refuseIssues: createIssueRefusal(definition),
    runKeyed: createKeyedRunner(definition.name, store, options.idempotency ?? {}, report),
  };
}

/** Finds a request's operation, and gives the function that answers it. */
function createDispatcher(
  services: Services,
  checks: Record<string, OperationChecks>,
  { handlers = {}, streamHandlers = {}, basePath, cors }: AnyServerOptions,
): (exchange: Exchange) => () => Awaitable<WireReply> {
  const { definition } = services;
  const echoVersion = definition.versioning && createVersionEcho(definition.versioning);
  const find = createRoutes(definition, basePath, (operation) => {
    const { name } = operation;
    const streaming = handlerOf('streamHandlers', streamHandlers, name);
    const handler = handlerOf('handlers', handlers, name);
    if (streaming && handler) throw new TypeError(`${name} is in both handlers and streamHandlers`);
    const endpoint = createEndpoint(operation, checks[name], handler ?? streaming, services, !!streaming);
    return { name, allows: originRule(operation.origins, cors), endpoint };
  });

  return (exchange) => {
    const { request, path } = exchange;
    const versionRefusal = echoVersion?.(exchange);
    const asked = preflightMethod(request);
    if (asked) {
      const wanted = find(asked, path);
      const allows = 'target' in wanted && wanted.target.allows;
      if (allows && admitOrigin(exchange, allows)) return () => preflightReply(exchange, asked);
    }
    const found = find(request.method, path);
    if (found instanceof Refusal) return refusing(found);
    const { name, allows, endpoint } = found.target;
    exchange.operation = name;
    return () => {
      if (allows) admitOrigin(exchange, allows);
      return endpoint(exchange, { route: found.route, pathValues: found.pathValues, versionRefusal });
    };
  };
}

function refusing(refusal: Refusal): () => never {
  return () => {
    throw refusal;
  };
}

/** Handlers may be the methods of a class, but what every object inherits is no handler. */
function handlerOf(option: string, handlers: Record<string, Handler | undefined>, name: string): Handler | undefined {
  const handler = handlers[name];
  if (handler === undefined || (name in Object.prototype && !Object.hasOwn(handlers, name))) return undefined;
  if (typeof handler !== 'function') throw new TypeError(`${option}.${name} must be a function`);
  return handler.bind(handlers);
}

function logError(
  error: unknown,
  { operation, requestId }: { operation: string | undefined; requestId: string },
): void {
  console.error(`${operation ?? 'A request'} (${requestId}):`, error);
}
