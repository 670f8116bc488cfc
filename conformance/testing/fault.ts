import type { SandboxName } from '../../sandbox/index.js';
import type { Api } from '../../scripts/model/types.js';
import { parseJson, stringifyJson } from '../../templates/runtime/values/json.js';
import type { CredentialsFile } from '../run/credentials.js';
import type { Family } from '../run/results.js';
import type { Handler } from '../run/target.js';

/** Change `json` or `text`: whichever differs from what came is passed on. */
interface Message {
  headers: Headers;
  text: string;
  // biome-ignore lint/suspicious/noExplicitAny: a fault reaches into bodies of any shape
  json: any;
}

export interface Call extends Message {
  method: string;
  url: URL;
}

export interface Reply extends Message {
  status: number;
}

export type Send = (call: Call) => Promise<Reply>;

/** Stands in front of a server. It is called once for a run, so it may keep state. */
export type Wrapper = (next: Send, credentials: CredentialsFile) => Send;

/** One thing wrong with an otherwise sound API. */
export interface Fault {
  api: SandboxName;
  /** The only operation that has it, or `webhooks` for deliveries. */
  operation: string;
  name: string;
  wrap: Wrapper;
  /** The family of checks that must name it. */
  family: Family;
  /** Families whose promises it breaks as well. No other may be blamed. */
  also?: Family[];
  /** It stands in front of every request, and `operation` is one that shows it. */
  everywhere?: boolean;
}

type Row = [
  api: SandboxName,
  operation: string,
  name: string,
  wrap: Wrapper,
  more?: Pick<Fault, 'also' | 'everywhere'>,
];

export function faultsOf(family: Family, rows: Row[]): Fault[] {
  return rows.map(([api, operation, name, wrap, more]) => ({ api, operation, name, wrap, family, ...more }));
}

/** Puts the fault in front of a server, or of the receiver of its webhooks. */
export function inFrontOf(next: Handler, fault: Fault, api: Api, credentials: CredentialsFile): Handler {
  const spoiled = handlerOf(fault.wrap(sendTo(next), credentials));
  if (fault.everywhere || fault.operation === 'webhooks') return spoiled;
  const operation = api.operations.find(({ name }) => name === fault.operation);
  if (!operation) throw new Error(`${api.name} has no operation ${fault.operation}`);
  const route = new RegExp(`^${operation.method} ${api.basePath}${operation.path.replace(/\{.*?\}/g, '[^/]+')}$`);
  return (request) => (route.test(`${request.method} ${new URL(request.url).pathname}`) ? spoiled : next)(request);
}

function handlerOf(send: Send): Handler {
  return async (request) => {
    const reply = await send({ method: request.method, url: new URL(request.url), ...(await read(request)) });
    return new Response(bodyOf(reply), reply);
  };
}

function sendTo(handler: Handler): Send {
  return async (call) => {
    const response = await handler(new Request(call.url, { ...call, body: bodyOf(call) }));
    return { status: response.status, ...(await read(response)) };
  };
}

async function read(message: Request | Response): Promise<Message> {
  const [headers, text] = [new Headers(message.headers), await message.text()];
  headers.delete('content-length');
  const json = jsonIn(text);
  firstRead.set(headers, stringifyJson(json));
  return { headers, text, json };
}

const firstRead = new WeakMap<Headers, string>();

function bodyOf({ headers, text, json }: Message): Uint8Array<ArrayBuffer> | undefined {
  const written = stringifyJson(json);
  const body = json === undefined || written === firstRead.get(headers) ? text : written;
  // Bytes, so that no Content-Type is added.
  return body === '' ? undefined : new TextEncoder().encode(body);
}

function jsonIn(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}
