import type { Store } from '../stores/store.js';
import type { Awaitable } from '../values/awaitable.js';
import type { VerifiedEvent } from './types.js';

export interface HandlerOptions<Event extends VerifiedEvent> {
  /** A function for each type of event. When one throws, the provider is made to send the event again. */
  on: { [Known in Extract<Event, { known: true }> as Known['type']]?: (event: Known) => Awaitable<unknown> };
  /** For every other genuine event. Without it, they are acknowledged and dropped. */
  onOther?: ((event: Event) => Awaitable<unknown>) | undefined;
  /** Hears of each refused delivery, each function that throws and each fault of the store. `console.error` by default. */
  onError?: ((error: unknown, event?: Event) => unknown) | undefined;
  /** Runs each event once, among all the handlers that share this store and `name`. */
  store?: Store | undefined;
  /** Sets apart handlers that share a store and must each see an event. The API's name by default. */
  name?: string | undefined;
  /** How long the store remembers an event. 30 days by default. */
  keepSeconds?: number | undefined;
  /** How soon an event whose process has died may run elsewhere. 30,000 by default. */
  leaseMs?: number | undefined;
}

/** What is used of Node's `IncomingMessage`. Some frameworks keep the bytes in `rawBody` as they parse. */
export interface NodeRequest extends AsyncIterable<Uint8Array> {
  headers: Record<string, string | string[] | undefined>;
  readableDidRead?: boolean;
  body?: unknown;
  rawBody?: unknown;
}

/** What is used of Node's `ServerResponse`. */
export interface NodeResponse {
  writeHead(status: number, headers: Record<string, string>): unknown;
  end(body: string): unknown;
}

/** What is used of a Fastify instance. */
export interface FastifyScope {
  removeAllContentTypeParsers(): unknown;
  addContentTypeParser(
    type: string,
    parse: (request: unknown, payload: unknown, done: (error: null) => void) => void,
  ): unknown;
  post(path: string, handle: (request: { raw: NodeRequest }) => Promise<Response>): unknown;
}

export interface WebhookHandler {
  /** For a host of standard requests: Hono, Next.js, Bun, Deno or Workers. */
  fetch(request: Request): Promise<Response>;
  /** For Express and `node:http`. It reads the body itself, so its route goes above `app.use(express.json())`. */
  express(request: NodeRequest, response: NodeResponse): Promise<void>;
  /** A Fastify plugin: `app.register(handler.fastify, { prefix: '/webhooks' })`. Other routes keep their parsers. */
  fastify(scope: FastifyScope): Promise<void>;
}
