import { schemesInUse } from '../../scripts/model/security.js';
import type { Api, ClientCredentialsFlow, Operation, SecurityScheme, Server } from '../../scripts/model/types.js';
import type { ApiDescription } from '../runtime/client/contracts/call.js';
import type {
  ApiFacts,
  OperationDescription,
  SchemeDescription,
  TokenFlow,
} from '../runtime/client/contracts/description.js';
import type { Envelope, Paging } from '../runtime/conventions.js';

import { holdsUrl } from '../runtime/values/next-page.js';
import { toPointer, valueAt } from '../runtime/values/pointer.js';

import { literal, RUNTIME, sourceFile, valueKey } from '../source-text.js';
import { describeWire, INPUT_PARTS } from './describe-wire.js';
import { featureImports, featuresOf } from './features.js';

function describeEnvelope(envelope: Envelope | undefined): OperationDescription['envelope'] {
  if (!envelope) return undefined;
  const nowKey = Object.entries(envelope.body ?? {}).find(([, member]) => member === '$now')?.[0];
  return { data: envelope.data, success: envelope.success, now: nowKey && toPointer([nowKey]) };
}

/** A walk by cursor needs no page sizes, and they would only add to the bundle. */
function describePaging(paging: Paging | undefined): Paging | undefined {
  if (paging?.style !== 'cursor') return paging;
  const { defaultLimit: _default, maxLimit: _max, limitParam: _name, ...needed } = paging;
  return { ...needed, step: holdsUrl(paging.next) ? 'url' : 'item' in paging.next ? 'item' : undefined };
}

function describeSecurity({ security }: Operation): string[][] | undefined {
  return security.length > 0 ? security.map(Object.keys) : undefined;
}

function describeServer(server: Server | undefined): Pick<ApiFacts, 'serverUrl' | 'serverTemplate'> {
  if (!server) return {};
  const { url, template, variables } = server;
  return { serverUrl: url, serverTemplate: Object.keys(variables).length > 0 ? { template, variables } : undefined };
}

function describeOperation(api: Api, operation: Operation): OperationDescription {
  const { method, path, server, body, responses, paging, signature, writes, safeRetry } = operation;
  const request = body?.contents.some(({ sensitive }) => sensitive) || undefined;
  const response =
    responses.some((each) => each.success && each.contents.some(({ sensitive }) => sensitive)) || undefined;
  const { strategy, advice, ...lookup } = { advice: undefined, ...safeRetry };
  return {
    method,
    path,
    ...describeServer(server),
    security: describeSecurity(operation),
    ...describeWire(api, operation),
    envelope: describeEnvelope(operation.envelope),
    paging: describePaging(paging),
    signature,
    sensitive: (request ?? response) && { request, response },
    writes: writes || undefined,
    keyed: strategy === 'key' || undefined,
    resend: (writes && (strategy === 'key' || strategy === 'repeat')) || undefined,
    lookup: 'reference' in lookup ? lookup : undefined,
    advice,
  };
}

/** A token URL on the API's own server follows `baseUrl`, so that a test never sends its secret to the real host. */
function describeFlow(api: Api, { tokenUrl, encoding, operation }: ClientCredentialsFlow): TokenFlow {
  const issuer = api.operations.find(({ name }) => name === operation);
  const form = encoding === 'json' ? undefined : issuer ? 'body' : 'header';
  if (issuer) return { url: issuer.path, form, envelope: describeEnvelope(issuer.envelope) };
  const server = api.servers[0]?.url.replace(/\/+$/, '') ?? '';
  if (server && tokenUrl.startsWith(`${server}/`)) return { url: tokenUrl.slice(server.length), form };
  const origin = /^https?:\/\/[^/]+/.exec(server)?.[0];
  const url = origin && tokenUrl.startsWith(`${origin}/`) ? tokenUrl.slice(origin.length) : tokenUrl;
  return { url, resolve: true, form };
}

function describeScheme(api: Api, scheme: SecurityScheme): SchemeDescription {
  if (scheme.kind === 'apiKey') return { in: INPUT_PARTS[scheme.in], name: scheme.parameter };
  if (scheme.kind === 'oauth') return { flow: scheme.clientCredentials && describeFlow(api, scheme.clientCredentials) };
  return scheme.kind === 'basic' ? { in: 'headers' } : {};
}

function describeUndeclared(api: Api): ApiDescription['undeclared'] {
  const uses = new Map<string, { alternative: string[]; count: number }>();
  for (const alternative of api.operations.flatMap((operation) => describeSecurity(operation) ?? [])) {
    const key = literal(alternative);
    if (alternative.length > 0) uses.set(key, { alternative, count: (uses.get(key)?.count ?? 0) + 1 });
  }
  const security = [...uses.values()].sort((a, b) => b.count - a.count).map(({ alternative }) => alternative);
  const ofSome = api.operations.find(({ signature }) => signature)?.signature;
  return {
    security: security.length > 0 ? security : undefined,
    envelope: describeEnvelope(api.envelope),
    signature: api.signature ?? (ofSome && { ...ofSome, required: false }),
  };
}

/** A scheme that no operation uses is taken to be the webhooks' proof, whose secret a client must never send. */
export function supportedSchemes({ schemes, operations, webhooks }: Api): SecurityScheme[] {
  const used = schemesInUse({ operations });
  return schemes.filter(
    ({ kind, name }) =>
      kind !== 'unsupported' && (used.includes(name) || webhooks.every(({ isCallback }) => isCallback)),
  );
}

export function describeApi(api: Api): ApiFacts {
  const { idempotency } = api;
  return {
    ...describeServer(api.servers[0]),
    schemes: Object.fromEntries(supportedSchemes(api).map((scheme) => [scheme.name, describeScheme(api, scheme)])),
    undeclared: describeUndeclared(api),
    errorFields: api.errorFields,
    idempotency: idempotency && {
      header: idempotency.field ? undefined : idempotency.header,
      field: idempotency.field,
      replayHeader: idempotency.replayHeader,
      // The model's default is a guess, and a journal must not resend on one.
      ttlSeconds: valueAt(api.document, '/x-idempotency/ttlSeconds') as number | undefined,
      inProgressCode: api.errorShape.refusals.idempotencyInProgress.code,
    },
    versioning: api.versioning,
    rateLimitHeaders: api.rateLimitHeaders,
    sensitiveNames: api.sensitiveNames,
    operations: Object.fromEntries(
      api.operations.map((operation) => [operation.name, describeOperation(api, operation)]),
    ),
  };
}

/** The description that both of an API's clients hand to the transport. */
export function callsSource({ operations, ...rest }: ApiFacts): string {
  const features = featuresOf(rest, [...Object.values(operations), rest.undeclared]);
  const members = (record: object, margin: string): string =>
    Object.entries(record)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => `${margin}${valueKey(key)}: ${literal(value)},\n`)
      .join('');
  return sourceFile(
    [
      `import type { ApiDescription } from '${RUNTIME}/client/contracts/call.js';`,
      ...featureImports(rest, features),
    ].join('\n'),
    `export const description: ApiDescription = {
${members(rest, '  ')}  features: { ${features.join(', ')} },
  operations: {
${members(operations, '    ')}  },
};`,
  );
}
