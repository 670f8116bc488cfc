import { stringifyJson } from '../../values/json.js';
import { type Address, type Call, type Intent, LIMITS, own, refuse, setting } from '../contracts/call.js';
import { ClientError } from '../contracts/errors.js';
import type { Input } from '../contracts/types.js';
import { checkValues, encodeValue, plainPairs, presentEntries, valueText, withQuery } from '../support/value-text.js';

const INPUT_KEYS = ['path', 'query', 'headers', 'cookies', 'body', 'mediaType'];
const JSON_TYPE = 'application/json';
// What a URL parser would resolve, and so send the request elsewhere.
const DOT_SEGMENT = /(?:^|[/\\])(?:\.|%2e){1,2}(?:[/\\?]|$)/i;

export interface WrittenParameters {
  /** Percent-encoded. */
  path(name: string): string | undefined;
  query: string[];
  headers: object | undefined;
  cookies: string[];
}

export interface EncodedBody {
  content: string | Uint8Array;
  mediaType: string;
}

/** Writes a call's input out. Whatever is wrong with it is found here, before anything is sent. */
export async function prepare(intent: Intent): Promise<Call> {
  try {
    checkInput(intent);
    const { context, name, operation, input, options } = intent;
    const { writeStyled, encodeBody } = context.api.features;
    const written = (operation.styles && writeStyled?.(input, operation.styles)) || writePlain(input);
    const url = withQuery(baseUrlOf(intent) + pathOf(intent, written), written.query);
    // Spreading `intent` would cost a twentieth of a whole call.
    const call: Call = { context, name, operation, input, options, url, headers: {}, secrets: [] };
    addHeaders(call, written);
    if (input.body !== undefined) {
      const { content, mediaType } =
        operation.bodies && encodeBody
          ? await encodeBody(intent, operation.bodies)
          : encodePlainBody(intent, input.mediaType);
      setHeader(call, call, 'content-type', mediaType);
      call.body = content;
    }
    context.options.validate?.request(call);
    return call;
  } catch (error) {
    if (error instanceof ClientError) throw error;
    return refuse(intent, (error as Error).message);
  }
}

function checkInput(intent: Intent): void {
  const { input, operation } = intent;
  for (const [key, value] of Object.entries(input)) {
    if (!INPUT_KEYS.includes(key))
      refuse(intent, `the input must be an object of ${INPUT_KEYS.join(', ')}, not ${key}`);
    checkValues(value, key);
  }
  // Under a misspelt name the caller's key would give way to a new one, and a second call would pay again.
  for (const key of Object.keys(intent.options)) {
    if (/^idem/i.test(key) && key !== 'idempotencyKey') refuse(intent, `${key} must be idempotencyKey`);
  }
  if (input.body === undefined && operation.bodyRequired) refuse(intent, 'body is missing');
  if (input.body !== undefined && /^(GET|HEAD)$/.test(operation.method)) refuse(intent, 'body is not allowed');
  for (const name of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
    const value = setting(intent, name) ?? 1;
    if (typeof value !== 'number' || !(name === 'timeoutMs' ? value > 0 : value >= 0)) {
      refuse(intent, `${name} must be a positive number`);
    }
  }
}

export function baseUrlOf(intent: Intent): string {
  const { api } = intent.context;
  const given =
    setting(intent, 'baseUrl') ??
    intent.operation.serverUrl ??
    api.features.fillServerUrl?.(intent.context) ??
    api.serverUrl ??
    '/';
  let base = '';
  try {
    // In a browser, a relative URL is taken from the page.
    base = given && new URL(given, (globalThis as { location?: { href: string } }).location?.href).href;
  } catch {}
  if (!/^https?:\/\/[^@/{]+\/[^?#]*$/.test(base)) {
    refuse(intent, 'baseUrl must be an http(s) URL with no password or query');
  }
  return base.replace(/\/+$/, '');
}

function writePlain({ path, query, headers, cookies }: Input): WrittenParameters {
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

/** The error names the header alone, because its value may be a secret. */
export function setHeader(call: Call, target: Address, name: string, value: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\xa0-\xff]/.test(value)) {
    refuse(call, `header ${JSON.stringify(name)} holds a character that HTTP forbids`);
  }
  target.headers[name.toLowerCase()] = value;
}

export function addCookies(call: Call, target: Address, pairs: string[]): void {
  if (pairs.length > 0) setHeader(call, target, 'cookie', [target.headers.cookie ?? [], pairs].flat().join('; '));
}

function addHeaders(call: Call, written: WrittenParameters): void {
  const { api, options } = call.context;
  const add = (headers: object | undefined): void => {
    checkValues(headers, 'headers');
    for (const [name, value] of presentEntries(headers)) setHeader(call, call, name, valueText(value));
  };
  call.headers.accept = call.operation.accept ?? JSON_TYPE;
  if (api.versioning) setHeader(call, call, api.versioning.header, options.version ?? api.versioning.current);
  add(options.headers);
  const keyHeader = api.idempotency?.header.toLowerCase() ?? '';
  if (call.headers[keyHeader]) refuse(call, `${keyHeader} must be given for each call`);
  add(written.headers);
  add(call.options.headers);
  addCookies(call, call, written.cookies);

  const { idempotencyKey } = call.options;
  if (call.operation.keyed) {
    const key = idempotencyKey ?? call.headers[keyHeader] ?? crypto.randomUUID();
    if (typeof key !== 'string' || !key.trim()) refuse(call, 'idempotencyKey is empty or not text');
    setHeader(call, call, keyHeader, key);
    call.idempotencyKey = key;
  } else if (idempotencyKey !== undefined && call.operation.writes) {
    refuse(call, 'this operation takes no idempotencyKey');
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
