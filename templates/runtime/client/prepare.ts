import { stringifyJson } from '../json.js';
import { type Address, type Call, type Intent, LIMITS, own, refuse, setting } from './call.js';
import type { BodyDescription, InputPart } from './description.js';
import { ClientError } from './errors.js';
import type { EncodedBody } from './forms.js';
import { checkNumbers, encodeValue, formPairs, joinedValues, presentEntries, valueText, withQuery } from './values.js';

const INPUT_KEYS = ['path', 'query', 'headers', 'cookies', 'body', 'mediaType'];
const JSON_TYPE = 'application/json';
// What a URL parser would resolve, and so send the request elsewhere.
const DOT_SEGMENT = /(?:^|[/\\])(?:\.|%2e){1,2}(?:[/\\?]|$)/i;

/** Writes a call's input out. Whatever is wrong with it is found here, before anything is sent. */
export async function prepare(intent: Intent): Promise<Call> {
  try {
    checkInput(intent);
    const url = withQuery(baseUrlOf(intent) + pathOf(intent), pairsOf(intent, 'query'));
    const call: Call = { ...intent, url, headers: {}, secrets: [] };
    addHeaders(call);
    const body = intent.input.body === undefined ? undefined : await encodeBody(intent);
    if (body) setHeader(call, 'content-type', body.mediaType);
    call.body = body?.content;
    intent.context.options.validate?.request(call);
    return call;
  } catch (error) {
    if (error instanceof ClientError) throw error;
    return refuse(intent, (error as Error).message);
  }
}

function checkInput(intent: Intent): void {
  const { input, operation } = intent;
  if (typeof input !== 'object') refuse(intent, 'the input must be an object such as { path, query, body }');
  for (const [key, value] of Object.entries(input)) {
    if (!INPUT_KEYS.includes(key)) refuse(intent, `the input has ${key}, which is none of ${INPUT_KEYS.join(', ')}`);
    checkNumbers(value, key);
  }
  if (input.body === undefined ? operation.bodyRequired : /^(GET|HEAD)$/.test(operation.method)) {
    refuse(intent, input.body === undefined ? 'body is missing' : `a ${operation.method} request can have no body`);
  }
  for (const name of Object.keys(LIMITS) as (keyof typeof LIMITS)[]) {
    const value = setting(intent, name) ?? 1;
    if (typeof value !== 'number' || !(name === 'timeoutMs' ? value > 0 : value >= 0)) {
      refuse(intent, `${name} must be a positive number`);
    }
  }
}

export function baseUrlOf(intent: Intent): string {
  const { api, options, baseUrls } = intent.context;
  const { serverVariables } = options;
  const given =
    setting(intent, 'baseUrl') ??
    intent.operation.serverUrl ??
    (serverVariables && api.serverTemplate && api.features.fillServerUrl?.(api.serverTemplate, serverVariables)) ??
    api.serverUrl ??
    '/';
  let base = baseUrls.get(given);
  if (!base) {
    // In a browser, a relative URL is taken from the page.
    const page = (globalThis as { location?: { href: string } }).location?.href;
    try {
      base = given && new URL(given, page).href.replace(/\/+$/, '');
    } catch {}
    if (!base || !/^https?:\/\/[^@/{]+(\/[^?#]*)?$/.test(base)) {
      refuse(intent, 'pass a baseUrl such as https://api.example.com/v1, with no password, query or fragment');
    }
    if (baseUrls.size < 100) baseUrls.set(given, base);
  }
  return base;
}

function styled(
  intent: Intent,
  part: InputPart,
  name: string,
  value: unknown,
  encode = encodeValue,
): string[] | undefined {
  const style = own(intent.operation.styles?.[part], name);
  return style && intent.context.api.features.writeStyled?.(name, value, style, encode);
}

function pathOf(intent: Intent): string {
  const names: string[] = [];
  const path = intent.operation.path.replace(/#.*|\{([^{}]+)\}/gs, (_, name?: string) => {
    if (!name) return '';
    names.push(`path.${name}`);
    const value = own(intent.input.path, name) ?? '';
    const text = value !== '' && (styled(intent, 'path', name, value)?.[0] ?? joinedValues(value, encodeValue));
    return text || refuse(intent, `path.${name} is missing or empty`);
  });
  if (DOT_SEGMENT.test(path)) refuse(intent, `${names.join(' or ') || 'a path segment'} must not be . or ..`);
  return path;
}

function pairsOf(intent: Intent, part: 'query' | 'cookies'): string[] {
  return presentEntries(intent.input[part]).flatMap(
    ([name, value]) => styled(intent, part, name, value) ?? formPairs(name, value),
  );
}

/** The error names the header alone, because its value may be a secret. */
export function setHeader(target: Address, name: string, value: string): void {
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name) || /[^\t -~\xa0-\xff]/.test(value)) {
    throw new TypeError(`header ${JSON.stringify(name)} holds a line break or another character that HTTP forbids`);
  }
  target.headers[name.toLowerCase()] = value;
}

export function addCookies(target: Address, pairs: string[]): void {
  if (pairs.length > 0) setHeader(target, 'cookie', [target.headers.cookie ?? [], pairs].flat().join('; '));
}

function addHeaders(call: Call): void {
  const { api, options } = call.context;
  const add = (headers: object | undefined): void => {
    for (const [name, value] of presentEntries(headers)) {
      setHeader(call, name, styled(call, 'headers', name, value, valueText)?.[0] ?? joinedValues(value, valueText));
    }
  };
  call.headers.accept = call.operation.accept ?? JSON_TYPE;
  if (api.versioning) setHeader(call, api.versioning.header, options.version ?? api.versioning.current);
  add(options.headers);
  const keyHeader = api.idempotency?.header.toLowerCase() ?? '';
  if (call.headers[keyHeader]) refuse(call, "an idempotency key names one call, so it cannot be in a client's headers");
  add(call.input.headers);
  add(call.options.headers);
  addCookies(call, pairsOf(call, 'cookies'));

  const { idempotencyKey } = call.options;
  if (call.operation.keyed) {
    const key = idempotencyKey ?? call.headers[keyHeader] ?? crypto.randomUUID();
    if (typeof key !== 'string' || !key.trim()) refuse(call, 'idempotencyKey must be text that is not empty');
    setHeader(call, keyHeader, key);
    call.idempotencyKey = key;
  } else if (idempotencyKey !== undefined && call.operation.writes) {
    refuse(call, 'this operation takes no idempotencyKey, so one would not stop a second payment');
  }
}

async function encodeBody(intent: Intent): Promise<EncodedBody> {
  const { body, mediaType } = intent.input;
  const { bodies = [{ mediaType: JSON_TYPE, kind: 'json' }], signature } = intent.operation;
  const description: BodyDescription =
    bodies.find((each) => each.mediaType === (mediaType ?? each.mediaType)) ??
    bodies.find((each) => each.mediaType.includes('*')) ??
    refuse(intent, `mediaType must be one of ${bodies.map((each) => each.mediaType).join(', ')}`);
  const { kind } = description;
  const { encodeForm } = intent.context.api.features;
  if (encodeForm && (kind === 'form' || kind === 'multipart')) return encodeForm(body, description);

  const type = mediaType ?? description.mediaType.replace(/.*\*.*/, (body as Blob)?.type || 'application/octet-stream');
  if (kind === 'json') return { content: stringifyJson(body, signature), mediaType: type };
  if (typeof body === 'string') return { content: body, mediaType: type };
  if (!(body instanceof Blob || body instanceof ArrayBuffer || ArrayBuffer.isView(body))) {
    refuse(intent, `body must be text, bytes or a Blob for ${type}`);
  }
  return { content: new Uint8Array(await new Blob([body as Blob]).arrayBuffer()), mediaType: type };
}
