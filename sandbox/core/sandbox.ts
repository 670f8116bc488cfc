import { Clock } from './clock.js';
import { type Control, createControl } from './control.js';
import { CONTROL_PATH, serveControl } from './control-http.js';
import type { CredentialsFile } from './credentials.js';
import { Faults } from './faults.js';
import { type Answer, type ListenOptions, listenOnLoopback } from './listen.js';
import type { Provider, World } from './provider.js';
import { Random } from './random.js';
import { createResettableStore } from './resettable-store.js';

const IN_PROCESS_ORIGIN = 'http://127.0.0.1';
const TICK_MS = 250;

export interface SandboxOptions {
  /** The same seed gives the same credentials and ids. 1 by default. */
  seed?: number;
  /** Stops the clock at this time, so that only `control.advance` moves it. Otherwise it follows real time. */
  now?: number | Date;
  /** Start without the sample records. */
  empty?: boolean;
  /** `false` turns the provider's rate limits off. */
  rateLimits?: false;
  /** Answer 500 instead of a reply that breaks the spec. */
  validateReplies?: boolean;
  allowRemoteWebhooks?: boolean;
}

export interface Listening {
  /** The API's base URL. */
  url: string;
  /** With `controlUrl`. */
  credentials: CredentialsFile;
  /** A shell command that makes a first call. */
  curl: string;
  close(): Promise<void>;
}

export interface Sandbox<Imitation extends Provider = Provider> {
  /** Answers in process. It has the signature of the global `fetch`. */
  fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>;
  baseUrl: string;
  /** All that `createClient` needs to call this sandbox in process, with full credentials. */
  clientOptions: Imitation['clientOptions'] & Pick<Sandbox, 'baseUrl' | 'fetch'>;
  credentials: CredentialsFile;
  control: Control<Imitation['triggers']>;
  /** Also serves on loopback; on a free port by default. */
  listen(port?: number, options?: ListenOptions): Promise<Listening>;
}

export function assembleSandbox<Imitation extends Provider>(
  api: string,
  imitate: (world: World) => Imitation,
  {
    seed = 1,
    now,
    empty = false,
    rateLimits,
    validateReplies = false,
    allowRemoteWebhooks = false,
  }: SandboxOptions = {},
): Sandbox<Imitation> {
  if (now !== undefined && !Number.isFinite(Number(now)))
    throw new TypeError('now must be a Date or Unix milliseconds');
  const clock = new Clock(now === undefined ? undefined : Number(now));
  const faults = new Faults();
  const { store, resetRateLimits } = createResettableStore(clock.now);
  // A stream of its own, so that reads and refusals do not shift the ids of later records.
  const requestIds = new Random(`${api} ${seed} requests`);
  const provider = imitate({
    clock,
    random: new Random(`${api} ${seed}`),
    allowRemoteWebhooks,
    empty,
    serverOptions: { now: clock.now, requestId: () => `req_${requestIds.hex(12)}`, store, validateReplies, rateLimits },
    withFaults: faults.wrap,
  });
  const control = createControl(provider, clock, faults, resetRateLimits);
  const answerControl = serveControl(control);

  const answer: Answer = async (request, clientAddress) => {
    const { url } = request;
    if (url.startsWith(`${CONTROL_PATH}/`, url.indexOf('/', 'https://'.length))) return answerControl(request);
    clock.runDue();
    const response = await provider.server.fetch(request, { clientAddress });
    clock.runDue();
    return faults.losesReplyTo(request) ? undefined : response;
  };
  const fetch: Sandbox['fetch'] = (input, init) => answerInProcess(answer, new Request(input, init));
  const baseUrl = IN_PROCESS_ORIGIN + provider.basePath;
  const { credentials: list, signingKey, webhooks } = provider;
  const credentials: CredentialsFile = {
    version: 1,
    api,
    credentials: list,
    signingKey,
    webhookSecret: webhooks.secret,
  };

  return {
    fetch,
    baseUrl,
    clientOptions: { ...provider.clientOptions, baseUrl, fetch },
    credentials,
    control: control as Control<Imitation['triggers']>,
    async listen(port = 0, options = {}) {
      const { origin, close } = await listenOnLoopback(answer, port, options);
      const ticker = setInterval(() => clock.runDue(), TICK_MS).unref();
      const url = origin + provider.basePath;
      return {
        url,
        credentials: { ...credentials, controlUrl: origin + CONTROL_PATH },
        curl: curlLine(url, provider.firstCall),
        close: () => close().finally(() => clearInterval(ticker)),
      };
    },
  };
}

/** Fails as `fetch` does when the caller aborts or the reply is lost; the work goes on, as on a real server. */
function answerInProcess(answer: Answer, request: Request): Promise<Response> {
  const { signal } = request;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(request.signal.reason), { once: true });
    answer(request, '127.0.0.1').then(
      (response) => (response ? resolve(response) : reject(new TypeError('fetch failed'))),
      reject,
    );
  });
}

function curlLine(url: string, { path, headers, body }: Provider['firstCall']): string {
  const quote = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;
  const flags = Object.entries(headers).map(([name, value]) => `-H ${quote(`${name}: ${value}`)}`);
  return ['curl', quote(url + path), ...flags, ...(body === undefined ? [] : ['-d', quote(body)])].join(' ');
}
