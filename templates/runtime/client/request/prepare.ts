import { stringifyJson } from '../../values/json.js';
import { mapLeaves } from '../../values/mask.js';
import { own } from '../../values/pointer.js';
import type { Call, Intent } from '../contracts/call.js';
import { ClientError, refuse } from '../contracts/errors.js';
import type { EncodedBody, WrittenParameters } from '../contracts/stages.js';
import type { Input } from '../contracts/types.js';
import { addCookies, setHeader } from '../support/headers.js';
import { checkNames, OPTION_NAMES } from '../support/option-names.js';
import { LIMITS, setting } from '../support/settings.js';
import { checkValues, encodeValue, plainPairs, presentEntries, valueText, withQuery } from '../support/value-text.js';
import { baseUrlOf } from './base-url.js';

const INPUT_KEYS = ['path', 'query', 'headers', 'cookies', 'body', 'mediaType'];
const JSON_TYPE = 'application/json';
// What a URL parser would resolve, and so send the request elsewhere.
const DOT_SEGMENT = /(?:^|[/\\])(?:\.|%2e){1,2}(?:[/\\?]|$)/i;

/** Writes a call's input out. Whatever is wrong with it is found here, before anything is sent. */
export async function prepare(intent: Intent): Promise<Call> {
  try {
    const streaming = intent.context.api.features.prepareUpload?.(intent, prepare);
    if (streaming) return await streaming;
    checkInput(intent);
    const { context, name, operation, input, options, pinned } = intent;
    const { writeStyledQuery, writeStyled = writeStyledQuery, encodeBody, checkSegments } = context.api.features;
    const written = (operation.styles && writeStyled?.(input, operation.styles)) || writePlain(input);
    const url = withQuery(baseUrlOf(intent) + pathOf(intent, written), written.query);
    checkSegments?.(intent, written);
    // Spreading `intent` would cost a twentieth of a whole call.
    const call: Call = {
      context,
      name,
      operation,
      input,
      options,
      pinned,
      url,
      headers: {},
      credentials: {},
      secrets: [],
    };
    addHeaders(call, written);
    // Before anything is awaited, because the caller may then change its objects for the next call.
    call.options = { ...pick(options, OPTION_NAMES.call), headers: { ...options.headers } };
    const sent = mapLeaves(pick(call.input, INPUT_KEYS)) as Input;
    if (operation.writes) call.journaled = context.options.journal?.open(call);
    if (call.input.body !== undefined) {
      const { content, mediaType } =
        operation.bodies && encodeBody
          ? await encodeBody(call, operation.bodies)
          : encodePlainBody(call, input.mediaType);
      setHeader(call, call, 'content-type', mediaType);
      call.body = content;
    }
    context.options.validate?.request(call);
    call.input = sent;
    return call;
  } catch (error) {
    if (error instanceof ClientError) throw error;
    return refuse(intent, (error as Error).message);
  }
}

/** Unlike a spread, it takes inherited members too. */
function pick<Source>(source: Source, names: string[]): Source {
  const picked = {} as Source;
  for (const name of names as (keyof Source)[]) picked[name] = source[name];
  return picked;
}

function checkInput(intent: Intent): void {
  const { input, operation } = intent;
  for (const [key, value] of Object.entries(input)) {
    if (!INPUT_KEYS.includes(key))
      refuse(intent, `the input must be an object of ${INPUT_KEYS.join(', ')}, not ${key}`);
    checkValues(value, key);
  }
  checkNames(intent, intent.options, OPTION_NAMES.call);
  if (intent.options.stream === true && !operation.stream) refuse(intent, 'the reply cannot be streamed');
  if (input.body === undefined && operation.bodyRequired) refuse(intent, 'body is missing');
  if (input.body !== undefined && /^(GET|HEAD)$/.test(operation.method)) refuse(intent, 'body is not allowed');
  for (const name of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
    const value = setting(intent, name) ?? 1;
    if (typeof value !== 'number' || !(name === 'timeoutMs' ? value > 0 : value >= 0)) {
      refuse(intent, `${name} must be a positive number`);
    }
  }
}

export function writePlain({ path, query, headers, cookies }: Input): WrittenParameters {
  return {
    path: (name) => encodeValue(own(path, name) ?? ''),
    query: plainPairs(query),
    headers,
    cookies: plainPairs(cookies),
  };
}

function pathOf(intent: Intent, written: WrittenParameters): string {
  const places: string[] = [];
  const path = intent.operation.path.replace(/#.*|\{([^{}]+)\}/gs, (_, name?: string) => {
    if (!name) return '';
    places.push(`path.${name}`);
    return written.path(name) || refuse(intent, `path.${name} is missing or empty`);
  });
  if (DOT_SEGMENT.test(path)) refuse(intent, `${places.join(' or ') || 'a path segment'} must not be . or ..`);
  return path;
}

function addHeaders(call: Call, written: WrittenParameters): void {
  const { api, options } = call.context;
  const add = (headers: object | undefined): void => {
    checkValues(headers, 'headers');
    for (const [name, value] of presentEntries(headers)) setHeader(call, call, name, valueText(value));
  };
  call.headers['accept'] = call.operation.accept ?? JSON_TYPE;
  // A page or its worker may not name itself, or only at the price of a preflight.
  if (!('location' in globalThis)) call.headers['user-agent'] = 'paycontracts';
  if (api.versioning) setHeader(call, call, api.versioning.header, options.version ?? api.versioning.current);
  add(options.headers);
  const keyHeader = api.idempotency?.header?.toLowerCase() ?? '';
  if (call.headers[keyHeader]) refuse(call, `${keyHeader} must be given for each call`);
  add(written.headers);
  add(call.options.headers);
  addCookies(call, call, written.cookies);
  // fetch counts the body itself, and a wrong count would fail only after part of the request had left.
  delete call.headers['content-length'];

  const { idempotencyKey } = call.options;
  if (call.operation.keyed && api.features.putKeyInBody) {
    api.features.putKeyInBody(call);
  } else if (call.operation.keyed) {
    const given = idempotencyKey ?? call.headers[keyHeader];
    const key = given ?? crypto.randomUUID();
    if (typeof key !== 'string' || !key.trim()) refuse(call, 'idempotencyKey is empty or not text');
    setHeader(call, call, keyHeader, key);
    call.idempotencyKey = key;
    call.hasCallersKey = given !== undefined;
  } else if (idempotencyKey !== undefined && call.operation.writes && !options.journal) {
    refuse(call, 'this operation takes no idempotencyKey, unless the client has a journal');
  }
}

/** JSON, or in another media type the caller's own text or bytes. */
export function encodePlainBody(intent: Intent, mediaType = JSON_TYPE): EncodedBody {
  const { body } = intent.input;
  if (/[/+]json\b/i.test(mediaType)) return { content: stringifyJson(body, intent.operation.signature), mediaType };
  if (typeof body === 'string') return { content: body, mediaType };
  if (body instanceof Uint8Array) return { content: new Uint8Array(body), mediaType };
  return refuse(intent, `body must be text or bytes for ${mediaType}`);
}
