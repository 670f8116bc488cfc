/** How an operation's parameters, bodies and replies are written, as the transport is told it. */
import { sharedSegmentPatterns } from '../../scripts/model/path-values.js';
import { flatten } from '../../scripts/model/schema-walk.js';
import { payloadResponses, sequenceRule, streamedContents, streamsByDefault } from '../../scripts/model/sequences.js';
import type { Api, Content, Operation, Parameter } from '../../scripts/model/types.js';
import type { WireFeatures } from '../runtime/client/contracts/call.js';
import type { BodyDescription, OperationDescription } from '../runtime/client/contracts/description.js';
import type { BodyKind } from '../runtime/conventions.js';
import { isStreamable } from '../runtime/values/streams.js';

export const INPUT_PARTS = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' } as const;

const JSON_TYPE = 'application/json';

/** The features that a description from here can call for: the file of each, and whether an operation needs it. */
export const WIRE_FEATURES: Record<
  keyof WireFeatures,
  [file: string, isNeeded: (operation: Partial<OperationDescription>) => unknown]
> = {
  checkSegments: ['request/segments', ({ segments }) => segments],
  chooseBody: [
    'request/body-by-media-type',
    ({ bodies }) => bodies?.some(({ mediaType }, at) => at > 0 || /[*;]/.test(mediaType)),
  ],
  encodeMultipart: ['request/multipart', ({ bodies }) => bodies?.some(({ kind }) => kind === 'multipart')],
  isResult: ['reply/redirects', ({ redirects }) => redirects],
  prepareUpload: ['request/upload', ({ bodies }) => bodies?.some(isStreamable)],
  readRedirect: ['reply/redirects', ({ redirects }) => redirects],
  transferStream: ['transport/streams', ({ bodies, stream }) => stream ?? bodies?.some(isStreamable)],
  encodeBody: ['request/body-by-media-type', ({ bodies }) => bodies],
  writeStyled: ['request/styles', ({ styles }) => styles?.path ?? styles?.headers],
  writeStyledQuery: ['request/styles', ({ styles }) => styles],
};

/** Spread into an operation's description. */
export function describeWire(api: Api, operation: Operation): Partial<OperationDescription> {
  const { body } = operation;
  return {
    styles: describeStyles(api, operation),
    segments: sharedSegmentPatterns(api.document, operation),
    bodies: describeBodies(operation),
    bodyRequired: (body?.required && body.contents.length > 0) || undefined,
    ...describeReplies(operation),
    stream: describeStream(operation),
    redirects: describeRedirects(operation),
  };
}

/** Whether the transport writes the parameter rightly with no word of its style. */
function isPlain(api: Api, { in: location, style, explode, allowReserved, json, schema }: Parameter): boolean {
  const types = [flatten(api.document, schema).type].flat();
  const isForm = location === 'query' || location === 'cookie';
  const repeats = isForm && explode;
  const hasOneWay = types.every((type) => type && type !== 'object' && (type !== 'array' || repeats));
  return hasOneWay && style === (isForm ? 'form' : 'simple') && !allowReserved && !json;
}

function describeStyles(api: Api, { parameters }: Operation): OperationDescription['styles'] {
  const parts = Object.entries(INPUT_PARTS).flatMap(([location, part]) => {
    const styles = parameters
      .filter((parameter) => parameter.in === location && !isPlain(api, parameter))
      .map(({ name, style, explode, allowReserved, json }) => [
        name,
        {
          style,
          explode,
          allowReserved: (location === 'query' && allowReserved) || undefined,
          json: json || undefined,
        },
      ]);
    return styles.length > 0 ? [[part, Object.fromEntries(styles)]] : [];
  });
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}

function describeBodies({ body }: Operation): BodyDescription[] | undefined {
  if (!body || body.contents.every(({ mediaType }) => mediaType === JSON_TYPE)) return undefined;
  return body.contents.map(({ mediaType, kind, encoding, sequence }) => ({
    mediaType,
    kind,
    encoding: Object.keys(encoding).length > 0 ? encoding : undefined,
    sequence: sequenceRule(sequence),
  }));
}

function kindsOf(contents: Content[]): BodyKind[] {
  return [...new Set(contents.map(({ kind }) => kind))];
}

function describeReplies(operation: Operation): Pick<OperationDescription, 'accept' | 'replies' | 'jsonAsText'> {
  const successes = payloadResponses(operation);
  const contents = successes.flatMap((response) => response.contents);
  const hasJsonAsText = contents.some(({ kind, mediaType }) => kind === 'json' && /^text\/(plain|\*)/i.test(mediaType));
  const accept = [...new Set(contents.map(({ mediaType }) => mediaType))].join(', ');
  // A success status that the spec does not list may hold whatever any listed one does.
  const replies = {
    default: kindsOf(contents),
    ...Object.fromEntries(successes.map((response) => [response.status, kindsOf(response.contents)])),
  };
  return {
    accept: accept && accept !== JSON_TYPE ? accept : undefined,
    replies: Object.values(replies).every((kinds) => kinds.join() === 'json') ? undefined : replies,
    jsonAsText: (hasJsonAsText && kindsOf(contents).length > 1) || undefined,
  };
}

function describeStream(operation: Operation): OperationDescription['stream'] {
  const streamed = streamedContents(operation);
  if (streamed.length === 0) return undefined;
  const others = payloadResponses(operation).filter(
    ({ contents }) => !contents.some((each) => streamed.includes(each)),
  );
  return {
    types: Object.fromEntries(streamed.map(({ mediaType, sequence }) => [mediaType, sequenceRule(sequence) ?? null])),
    except: others.length > 0 ? others.map(({ status }) => status) : undefined,
    byDefault: streamsByDefault(operation) || undefined,
  };
}

/**
 * Beside a 2xx, a read follows a redirect to its payload, and 301, 307 and 308 tell a write that it was not made.
 * Those are results only for a caller who asks.
 */
export function describeRedirects({ responses, method, writes }: Operation): OperationDescription['redirects'] {
  const follows = !writes && (method === 'GET' || method === 'HEAD');
  const results = follows ? ['300', '304'] : ['300', '302', '303', '304'];
  const declared = responses.filter(({ status }) => status.startsWith('3'));
  const entries = declared.flatMap(({ status, success, contents }) => {
    const inRange = status === '3XX' && !success ? results : [];
    const statuses = [status, ...inRange.filter((each) => !declared.some((other) => other.status === each))];
    const kinds = contents.length > 0 ? kindsOf(contents) : undefined;
    return statuses.map((each) => [each, { kinds, optIn: !(success || results.includes(each)) || undefined }]);
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
