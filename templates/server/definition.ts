import { sharedSegmentPatterns } from '../../scripts/model/path-values.js';
import { flatten, listOf, schemaAt, typesOf } from '../../scripts/model/schema-walk.js';
import { sequenceRule } from '../../scripts/model/sequences.js';
import { basePathsOf } from '../../scripts/model/servers.js';
import type {
  Api,
  Content,
  Document,
  Operation,
  Parameter,
  Response,
  SecurityScheme,
  Server,
} from '../../scripts/model/types.js';
import type { Scalar } from '../runtime/conventions.js';
import type {
  BodyDefinition,
  Field,
  OperationDefinition,
  ResponseDefinition,
  SchemeDefinition,
  ServerDefinition,
} from '../runtime/server/contracts/definition.js';
import { groupByName } from '../runtime/server/input/coerce.js';
import { pointerKeys, toPointer } from '../runtime/values/pointer.js';
import { shapeOf } from './shapes.js';

/** The part of the model that a server needs at run time. */
export function serverDefinition(api: Api): ServerDefinition {
  const others = otherBasePaths(api, api.servers[0]) ?? [];
  return {
    name: api.name,
    basePath: api.basePath,
    otherBasePaths: others.length > 0 ? others : undefined,
    schemes: Object.fromEntries(api.schemes.map((scheme) => [scheme.name, schemeDefinition(scheme)])),
    errorShape: api.errorShape,
    versioning: api.versioning,
    rateLimitHeaders: api.rateLimitHeaders,
    maxBodyBytes: api.maxBodyBytes,
    sensitiveNames: api.sensitiveNames,
    operations: api.operations.map((operation) => operationDefinition(api, operation)),
  };
}

function otherBasePaths({ basePath }: Api, server: Server | undefined): string[] | undefined {
  return server && basePathsOf(server).filter((each) => each !== basePath);
}

function schemeDefinition(scheme: SecurityScheme): SchemeDefinition {
  const { wildcardScope, keyPrefixes } = scheme;
  const common = { wildcardScope, keyPrefixes: keyPrefixes && Object.values(keyPrefixes) };
  if (scheme.kind === 'apiKey') return { kind: 'apiKey', in: scheme.in, parameter: scheme.parameter, ...common };
  return { kind: scheme.kind === 'oauth' ? 'bearer' : scheme.kind, ...common };
}

function operationDefinition(api: Api, operation: Operation): OperationDefinition {
  const { document, rateLimitHeaders } = api;
  const { name, method, path, security, parameters, body, envelope, paging, idempotency, signature, rateLimit } =
    operation;
  // These are the server's to send, or to leave out when the limit is off.
  const limitHeaders = rateLimit && rateLimitHeaders ? Object.values(rateLimitHeaders) : [];
  const fields = groupByName(parameters.map((parameter) => [parameter.in, parameterField(document, parameter)]));
  return {
    name,
    method,
    path,
    otherBasePaths: otherBasePaths(api, operation.server),
    segments: sharedSegmentPatterns(document, operation),
    security,
    parameters: fields.size > 0 ? Object.fromEntries(fields) : undefined,
    body: body && { required: body.required, contents: body.contents.map((each) => bodyDefinition(document, each)) },
    responses: Object.fromEntries(
      repliesOf(operation).map((response) => [response.status, responseDefinition(response, limitHeaders)]),
    ),
    envelope,
    paging,
    lastCursor: lastCursor(document, operation),
    idempotency,
    signature,
    rateLimit,
    origins: operation.origins,
  };
}

/** The responses that a handler can give. An operation that declares none may give any success, with no body. */
export function repliesOf({ responses, pointer }: Operation): Response[] {
  const final = responses.filter(({ status }) => !status.startsWith('1'));
  return final.length > 0
    ? final
    : [{ status: '2XX', success: true, description: '', headers: [], contents: [], pointer }];
}

function parameterField(document: Document, parameter: Parameter): Field {
  const { name, style, explode, json, schema } = parameter;
  const shape = json ? undefined : shapeOf(document, schema);
  return { name, style, explode, json: json || undefined, shape, default: defaultOf(document, parameter) };
}

/** The value that a handler gets for a parameter that was left out. A default of the wrong type is no use to it. */
export function defaultOf(document: Document, { schema, required, managed }: Parameter): Scalar | undefined {
  const flat = flatten(document, schema);
  const value = flat.default as Scalar;
  const types = typesOf(flat);
  const isOfType = types.includes(typeof value) || (types.includes('integer') && Number.isInteger(value));
  const fits = typeof value !== 'object' && isOfType && (!flat.enum || listOf(flat.enum).includes(value));
  return fits && !required && !managed ? value : undefined;
}

function bodyDefinition(
  document: Document,
  { mediaType, kind, schema, sensitive, encoding, sequence }: Content,
): BodyDefinition {
  const definition = { mediaType, kind, sensitive: sensitive || undefined, sequence: sequenceRule(sequence) };
  if (kind !== 'form' && kind !== 'multipart') return definition;
  const encodings = new Map(Object.entries(encoding));
  const { properties = {}, rest } = shapeOf(document, schema) ?? {};
  const fields = Object.entries(properties).map(([name, shape]): Field => {
    const { style = 'form', explode = true, contentType = '', styled } = encodings.get(name) ?? {};
    const isJson = /[/+]json\b/i.test(contentType) && !shape.file && !shape.items?.file;
    return { name, style, explode, json: isJson || undefined, styled, shape };
  });
  return { ...definition, fields, rest };
}

function responseDefinition({ success, contents, headers }: Response, exempt: string[]): ResponseDefinition {
  const isExempt = (name: string): boolean => exempt.some((other) => other.toLowerCase() === name.toLowerCase());
  const required = headers.filter((header) => header.required && !isExempt(header.name)).map(({ name }) => name);
  const sequences = contents.flatMap(({ mediaType, sequence }) =>
    sequence ? [[mediaType, sequenceRule(sequence)]] : [],
  );
  return {
    success: success || undefined,
    contents:
      contents.length > 0 ? Object.fromEntries(contents.map(({ mediaType, kind }) => [mediaType, kind])) : undefined,
    sequences: sequences.length > 0 ? Object.fromEntries(sequences) : undefined,
    requiredHeaders: required.length > 0 ? required : undefined,
  };
}

/** The last page says that there is no cursor in whichever way its schema allows. */
function lastCursor(document: Document, { paging, responses }: Operation): null | '' | undefined {
  if (paging?.style !== 'cursor') return undefined;
  const { next } = paging;
  const pointer = 'body' in next ? next.body : 'url' in next ? next.url : undefined;
  if (pointer === undefined) return undefined;
  const body = responses.find(({ success, contents }) => success && contents.length > 0)?.contents[0]?.schema ?? true;
  const cursor = schemaAt(document, body, pointer);
  if (cursor === undefined) return null;
  const flat = flatten(document, cursor);
  const branches = [flat, ...[...listOf(flat.oneOf), ...listOf(flat.anyOf)].map((each) => flatten(document, each))];
  if (branches.flatMap(typesOf).includes('null')) return null;
  const keys = pointerKeys(pointer);
  const parent = flatten(document, schemaAt(document, body, toPointer(keys.slice(0, -1))) ?? true);
  return listOf(parent.required).includes(keys.at(-1) as string) ? '' : undefined;
}
