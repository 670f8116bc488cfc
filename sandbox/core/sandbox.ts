import { type Answer, type ListenOptions, listenOnLoopback } from '../../scripts/support/listen.js';
import { curlLine } from '../../scripts/support/shell.js';
import { type Control, createControl } from './control.js';
import { CONTROL_PATH } from './control-http.js';
import type { CredentialsFile } from './credentials.js';
import { beginLife } from './life.js';
import type { SandboxOptions } from './options.js';
import type { Provider, World } from './provider.js';
import { createAnswer } from './routing.js';

const IN_PROCESS_ORIGIN = 'http://127.0.0.1';
const TICK_MS = 250;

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
  options: SandboxOptions = {},
): Sandbox<Imitation> {
  const servedAt = new Set<string>();
  const begin = () => beginLife(api, imitate, () => [...servedAt][0] ?? IN_PROCESS_ORIGIN, options);
  let life = begin();
  const current = () => life;
  const control = createControl(current, () => {
    life.provider.webhooks.close();
    life = begin();
  });
  const answer = createAnswer(api, current, control, options.log);
  const fetch: Sandbox['fetch'] = (input, init) => answerInProcess(answer, new Request(input, init));

  // The seed makes these the same in every life.
  const { basePath, clientOptions, credentials: list, signingKey, firstCall } = life.provider;
  const webhookSecret = life.provider.webhooks.secret;
  const credentials: CredentialsFile = { version: 1, api, credentials: list, signingKey, webhookSecret };
  const baseUrl = IN_PROCESS_ORIGIN + basePath;

  return {
    fetch,
    baseUrl,
    clientOptions: { ...clientOptions, baseUrl, fetch },
    credentials,
    control: control as Control<Imitation['triggers']>,
    async listen(port = 0, listenOptions = {}) {
      const { origin, close } = await listenOnLoopback(answer, port, listenOptions);
      servedAt.add(origin);
      const ticker = setInterval(() => life.clock.runDue(), TICK_MS).unref();
      const url = origin + basePath;
      return {
        url,
        credentials: { ...credentials, controlUrl: origin + CONTROL_PATH },
        curl: curlLine({ ...firstCall, method: firstCall.body ? 'POST' : 'GET', url: url + firstCall.path }),
        close() {
          servedAt.delete(origin);
          return close().finally(() => clearInterval(ticker));
        },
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
