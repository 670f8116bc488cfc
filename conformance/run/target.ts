import type { CredentialsFile } from './credentials.js';

export type Handler = (request: Request) => Promise<Response>;

type Awaitable<T> = T | Promise<T>;

/** The part of a sandbox's control interface that checks use. */
export interface Control {
  /** Unix milliseconds on the sandbox's clock. */
  now(): Awaitable<number>;
  resetRateLimits(): Awaitable<unknown>;
  injectFault(fault: { status: 429 | 500 | 503; operation?: string }): Awaitable<unknown>;
  subscribe(subscription: { url: string; secret?: string }): Awaitable<{ id: string; secret: string }>;
  unsubscribe(id: string): Awaitable<unknown>;
  emitSamples(): Awaitable<unknown>;
}

/** What checks need of a sandbox. The command line and tests pass one in. */
export interface Sandbox {
  fetch(request: Request): Awaitable<Response>;
  baseUrl: string;
  credentials: CredentialsFile;
  control: Control;
}

/** Gives a sandbox with fresh state, and the same credentials each time. */
export type SandboxFactory = () => Promise<Sandbox>;

/** Something that answers for an API, and what checks may do to it. */
export interface Target {
  /** `sandbox`, or the URL. */
  name: string;
  /** Replaces the spec's server URL, base path included. */
  baseUrl: string;
  /** Answers in place of the network. */
  fetch?: Handler;
  credentials: CredentialsFile;
  /** Sent with every request. Names are in lower case. */
  headers?: Record<string, string>;
  allowWrites: boolean;
  /** It may change records that the run did not make, and call what removes an account or ends a credential. */
  allowDestructive: boolean;
  /** Schemes whose credentials may be live although the others are test keys. */
  unprovenSchemes?: string[];
  timeoutMs: number;
  control?: Control;
  /** Set when the target is ours alone: it returns to its first state, and its rate limits may be reached. */
  renew?(): Promise<void>;
  /** Stands in front of the receiver of webhooks. */
  wrapDeliveries?(next: Handler): Handler;
}

export type SandboxTarget = Target & { fetch: Handler };

export const DEFAULT_TIMEOUT_MS = 10_000;

/** A sandbox in this process. `wrap` puts something in front of it, such as a proxy or a fault. */
export async function sandboxTarget(
  create: SandboxFactory,
  wrap = (next: Handler): Handler => next,
): Promise<SandboxTarget> {
  let sandbox = await create();
  const target: SandboxTarget = {
    name: 'sandbox',
    baseUrl: sandbox.baseUrl,
    fetch: wrap(async (request) => sandbox.fetch(request)),
    credentials: sandbox.credentials,
    allowWrites: true,
    allowDestructive: true,
    timeoutMs: 60_000,
    control: sandbox.control,
    async renew() {
      sandbox = await create();
      target.control = sandbox.control;
    },
  };
  return target;
}
