import type { Api, Document } from '../../scripts/model/types.js';
import { InputError } from '../../scripts/support/input-error.js';
import type { RawRequest } from '../http/draft.js';
import { jsonOrNothing, type Reply, transmit } from '../http/transmit.js';
import { PRISM, requireFrom } from '../tools/installed.js';
import { prismView } from './view.js';

export interface PrismOptions {
  /** Forward each request to this URL, in place of answering from the examples. */
  upstream?: string;
  /** `false` answers without judging the request or the reply. */
  validates?: boolean;
}

export interface Prism {
  /** Stands for the spec's server URL, base path included. */
  url: string;
  send(request: RawRequest): Promise<Reply>;
  close(): Promise<void>;
}

interface PrismHttp {
  getHttpOperationsFromSpec(document: Document): Promise<unknown[]>;
}

interface PrismServer {
  prism: { request(...inputs: unknown[]): () => Promise<unknown> };
  listen(port: number, host: string): Promise<string>;
  close(): Promise<void>;
}

interface PrismHttpServer {
  createServer(operations: unknown[], options: object): PrismServer;
}

interface PrismCore {
  createLogger(name: string, options: object): unknown;
}

interface Parsed {
  operations: unknown[];
  exactExamples: Map<string, string>;
}

const TIMEOUT_MS = 60_000;

// Prism keeps its compiled schemas with the operations, so a second start for an API costs next to nothing.
const parsedApis = new WeakMap<Api, Promise<Parsed>>();

/** Starts the server of `prism mock` or `prism proxy` on loopback. It runs in this process, so it cannot outlive it. */
export async function startPrism(api: Api, { upstream, validates = true }: PrismOptions = {}): Promise<Prism> {
  const { createServer } = requireFrom<PrismHttpServer>(PRISM, '@stoplight/prism-http-server');
  const { createLogger } = requireFrom<PrismCore>(PRISM, '@stoplight/prism-core');
  const parsing = parsedApis.get(api) ?? parse(api);
  parsedApis.set(api, parsing);
  const { operations, exactExamples } = await parsing;

  const server = createServer(operations, {
    cors: false,
    components: { logger: createLogger('prism', { level: 'silent' }) },
    config: {
      checkSecurity: validates,
      validateRequest: validates,
      validateResponse: validates,
      // Violations are listed in a header, and the request goes on.
      errors: false,
      mock: { dynamic: false },
      isProxy: upstream !== undefined,
      upstream: upstream && new URL(upstream),
    },
  });
  answerThrows(server);
  const url = await server.listen(0, '127.0.0.1');
  return {
    url,
    async send(request) {
      if (!request.url.startsWith(`${url}/`)) throw new Error('A request for Prism has another address');
      const reply = await transmit(fetch, request, TIMEOUT_MS);
      const text = upstream ? undefined : exactExamples.get(reply.text);
      return text === undefined ? reply : { ...reply, text, json: jsonOrNothing(text) };
    },
    close: () => server.close(),
  };
}

/** On some valid specs Prism throws where nothing catches it. As an fp-ts `Left`, the error becomes its reply instead. */
function answerThrows({ prism }: PrismServer): void {
  const { request } = prism;
  prism.request =
    (...inputs) =>
    async () => {
      try {
        return await request(...inputs)();
      } catch (error) {
        return { _tag: 'Left', left: error };
      }
    };
}

async function parse(api: Api): Promise<Parsed> {
  const { getHttpOperationsFromSpec } = requireFrom<PrismHttp>(PRISM, '@stoplight/prism-http');
  const { document, exactExamples } = prismView(api);
  const operations = await getHttpOperationsFromSpec(document).catch((error: Error) => {
    throw new InputError(`Prism cannot read ${api.name}: ${error.message}`);
  });
  return { operations, exactExamples };
}

/** Prism's reply as a `Response`, without the headers of the connection that it came over. */
export function toResponse({ status, headers: given, text }: Reply): Response {
  const headers = new Headers(given);
  for (const name of ['connection', 'content-length', 'date', 'keep-alive']) headers.delete(name);
  // This is what Prism writes for a header of which it can make no sample.
  for (const [name, value] of given) if (value === 'null') headers.delete(name);
  return new Response(text === '' || [204, 205, 304].includes(status) ? null : Buffer.from(text), { status, headers });
}
