import type { RateLimit, RequestSignature } from '../../templates/runtime/conventions.js';
import { readEnvelope } from './body-shapes.js';
import { readEndpoint } from './endpoint.js';
import { readIdempotency } from './idempotency.js';
import type { DocumentNode, Warn } from './node.js';
import type { NamedRoute, OperationIndex } from './operation-index.js';
import { readPaging } from './paging.js';
import { readParameters } from './parameters.js';
import { readPath } from './paths.js';
import { readSafeRetry } from './safe-retry.js';
import { readSecurity } from './security.js';
import { readServers } from './servers.js';
import type { Api, InputSource, Operation } from './types.js';

export interface OperationContext extends Pick<Api, 'envelope' | 'idempotency' | 'signature' | 'versioning'> {
  root: DocumentNode;
  index: OperationIndex;
  warn: Warn;
}

type Cors = { origins: string[] };

export function readOperation(route: NamedRoute, context: OperationContext): Operation {
  const { root, index, warn } = context;
  const { node, pathItem } = route;
  const security = readSecurity(root, node, warn);
  const signature =
    node.extension<RequestSignature>('x-request-signature') ?? (security.length > 0 ? context.signature : undefined);
  const managedHeaders = [context.idempotency, signature, context.versioning].flatMap((each) => each?.header ?? []);
  const { path, parameters } = readPath(route.key, readParameters([pathItem, node], managedHeaders, warn), node, warn);
  const envelope = readEnvelope(node, context.envelope);
  const endpoint = readEndpoint(route, parameters, envelope, warn);
  const idempotency = readIdempotency(node, endpoint, context.idempotency, warn);
  const safeRetry = readSafeRetry(node, route.method, idempotency !== undefined, index);
  return {
    ...endpoint,
    ...readPaging(node, endpoint),
    name: route.name,
    operationId: node.text('operationId'),
    path,
    server: readServers(node)[0] ?? readServers(pathItem)[0],
    security,
    writes: safeRetry.strategy !== 'repeat',
    destructive: node.extension('x-destructive') === true,
    envelope,
    idempotency,
    safeRetry,
    signature: signature || undefined,
    rateLimit: readRateLimit(root, node),
    origins: (node.extension<Cors>('x-cors') ?? root.extension<Cors>('x-cors'))?.origins,
    inputSources: node
      .get('x-input-sources')
      .items()
      .map((source) => ({ ...(source.value as InputSource), from: index.find(source.get('from')).name })),
  };
}

function readRateLimit(root: DocumentNode, operation: DocumentNode): RateLimit | undefined {
  const limits = root.get('x-rate-limits');
  const choice = operation.get('x-rate-limit').exists ? operation.get('x-rate-limit') : limits.get('default');
  if (!choice.exists) return undefined;
  const surface = String(choice.value);
  const declared = limits.get('surfaces').get(surface);
  if (!declared.exists) choice.fail(`x-rate-limits has no surface ${JSON.stringify(surface)}`);
  const { limit, windowSeconds, per } = declared.value as RateLimit;
  return { surface, limit, windowSeconds, per };
}
