import { stringifyJson } from '../values/json.js';
import type { Hooks, RequestEvent, ResponseEvent } from './contracts/types.js';

export interface Recorder {
  /** Give these to `createClient`. */
  hooks: Required<Pick<Hooks, 'onRequest' | 'onResponse' | 'onNoReply'>>;
  /** The text of a HAR file that holds the exchanges so far. */
  toHar(): string;
}

/** The requests that await a reply and that an event cannot tell apart. */
interface Flight {
  count: number;
  /** Left out once two of them differ, since a reply might then be paired with the wrong one. */
  request: RequestEvent | undefined;
}

/**
 * Records a client's traffic for `paycontracts conform --har`. It sees only what hooks see, so secrets and card data
 * are masked. It keeps the latest `maxEntries` exchanges in memory.
 *
 * @example
 * const recorder = createRecorder();
 * const client = createClient({ auth, hooks: recorder.hooks });
 * await writeFile('traffic.har', recorder.toHar());
 */
export function createRecorder({ maxEntries = 1000 }: { maxEntries?: number } = {}): Recorder {
  if (!Number.isInteger(maxEntries) || maxEntries < 1) throw new TypeError('maxEntries must be a whole number above 0');
  const entries: object[] = [];
  const flights = new Map<string, Flight>();
  const keyOf = ({ method, url, attempt }: RequestEvent): string => `${attempt} ${method} ${url}`;
  const land = (event: RequestEvent): RequestEvent | undefined => {
    const flight = flights.get(keyOf(event));
    if (flight && --flight.count === 0) flights.delete(keyOf(event));
    return flight?.request;
  };
  return {
    hooks: {
      onRequest(request) {
        const flight = flights.get(keyOf(request)) ?? { count: 0, request };
        if (flight.count++ > 0 && stringifyJson(flight.request) !== stringifyJson(request)) flight.request = undefined;
        flights.set(keyOf(request), flight);
      },
      onNoReply: land,
      onResponse(reply) {
        if (entries.push(entryOf(land(reply), reply)) > maxEntries) entries.shift();
      },
    },
    toHar: () => stringifyJson({ log: { version: '1.2', creator: { name: 'paycontracts', version: '1' }, entries } }),
  };
}

function entryOf(request: RequestEvent | undefined, reply: ResponseEvent): object {
  const pairs = (list: Iterable<[string, string]>): object[] => Array.from(list, ([name, value]) => ({ name, value }));
  const message = (event: RequestEvent | undefined): object => ({
    httpVersion: 'HTTP/1.1',
    headers: pairs(Object.entries(event?.headers ?? {})),
    cookies: [],
    headersSize: -1,
    bodySize: -1,
  });
  const { method, url, status, durationMs } = reply;
  const queryString = pairs(new URLSearchParams(url.split('?')[1]));
  const comment = request ? undefined : 'Its headers and body are left out: calls to this URL overlapped.';
  return {
    startedDateTime: new Date(Date.now() - durationMs).toISOString(),
    time: durationMs,
    request: { method, url, queryString, ...message(request), postData: request && contentOf(request), comment },
    response: {
      status,
      statusText: '',
      redirectURL: '',
      ...message(reply),
      content: { size: -1, mimeType: '', ...contentOf(reply) },
    },
    cache: {},
    timings: { send: 0, wait: durationMs, receive: 0 },
  };
}

/** Hooks see a body as a value, so a form is written as JSON too. */
function contentOf({ body, headers }: RequestEvent): object | undefined {
  if (body === undefined) return undefined;
  const isText = typeof body === 'string';
  return {
    mimeType: isText ? (headers['content-type'] ?? '') : 'application/json',
    text: isText ? body : stringifyJson(body),
  };
}
