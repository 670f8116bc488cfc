import { readFileSync, statSync } from 'node:fs';
import { bodyKind } from '../../scripts/model/content.js';
import { decode } from '../../scripts/read/decode.js';
import { errorAt } from '../../scripts/read/places.js';
import { InputError } from '../../scripts/support/input-error.js';
import { displayPath, systemReason } from '../../scripts/support/messages.js';
import { isJsonObject, parseJson } from '../../templates/runtime/values/json.js';
import { essenceOf } from '../../templates/runtime/values/media-type.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';

export const MAX_HAR_BYTES = 128 * 2 ** 20;
const MAX_DEPTH = 64;

export interface Message {
  /** By lower-case name. */
  headers: Map<string, string>;
  /** From `Content-Type`, without parameters. */
  mediaType: string;
  /** The JSON in it, or else why there is none to judge. */
  body(): { json: unknown } | 'absent' | 'not JSON' | 'too deep';
}

export interface Entry {
  /** Its place in the file, from 1. */
  number: number;
  method: string;
  url: URL;
  status: number;
  request: Message;
  response: Message;
}

/** No error repeats anything that the file holds. An entry whose URL cannot be read is `undefined`. */
export function readHar(path: string): (Entry | undefined)[] {
  const name = displayPath(path);
  const bytes = readBytes(path, name);
  if (bytes[0] === 0x1f || String(bytes.subarray(0, 2)) === 'PK')
    throw new InputError(`${name} is packed. Unpack it, and give the .har file.`);
  const source = decode(name, bytes);
  let har: unknown;
  try {
    har = JSON.parse(source.text);
  } catch (error) {
    const offset = /at position (\d+)/.exec(String(error))?.[1];
    const message = 'this is not JSON, so it is no HAR file. It may have been cut short.';
    throw offset ? errorAt({ source, offset: Number(offset) }, message) : new InputError(`${name}: ${message}`);
  }
  const entries = valueAt(har, '/log/entries');
  if (!Array.isArray(entries)) throw new InputError(`${name} is no HAR file: it has no list at log.entries.`);
  return entries.map((entry: unknown, index) => {
    const [method, url, status] = ['/request/method', '/request/url', '/response/status'].map((at) =>
      valueAt(entry, at),
    );
    if (typeof method !== 'string' || typeof url !== 'string')
      throw new InputError(`${name}: entry ${index + 1} has no request with a method and a URL.`);
    if (!/^https?:/i.test(url) || !URL.canParse(url)) return undefined;
    const request = messageOf(valueAt(entry, '/request'), '/postData');
    const response = messageOf(valueAt(entry, '/response'), '/content');
    return {
      number: index + 1,
      method: method.toUpperCase(),
      url: new URL(url),
      status: Number(status) || 0,
      request,
      response,
    };
  });
}

function readBytes(path: string, name: string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    if (stats.size > MAX_HAR_BYTES) throw new Error(`it is larger than the limit of ${MAX_HAR_BYTES / 2 ** 20} MiB`);
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`Cannot read ${name}: ${systemReason(error)}.`);
  }
}

function messageOf(message: unknown, bodyAt: string): Message {
  const listed = valueAt(message, '/headers');
  const pairs = (Array.isArray(listed) ? listed : []).filter(isJsonObject);
  const headers = new Map(pairs.map(({ name, value }) => [String(name).toLowerCase(), String(value)]));
  const [text, encoding, mimeType] = ['text', 'encoding', 'mimeType'].map((key) =>
    valueAt(message, `${bodyAt}/${key}`),
  );
  const mediaType = essenceOf(String(headers.get('content-type') ?? mimeType ?? ''));
  const read = (): ReturnType<Message['body']> => {
    if (typeof text !== 'string' || text === '') return 'absent';
    if (bodyKind(mediaType) !== 'json' && bodyKind(String(mimeType)) !== 'json') return 'not JSON';
    try {
      const json = parseJson(
        (encoding === 'base64' ? Buffer.from(text, 'base64').toString() : text).replace(/^\uFEFF/, ''),
      );
      return isDeeperThan(MAX_DEPTH, json) ? 'too deep' : { json };
    } catch {
      return 'not JSON';
    }
  };
  let body: ReturnType<typeof read> | undefined;
  return {
    headers,
    mediaType,
    body() {
      body ??= read();
      return body;
    },
  };
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((member) => isDeeperThan(depth - 1, member));
}
