import type { Pointer, WebhookDelivery, WebhookProof } from '../conventions.js';

/** What generated code tells the runtime about an API's webhooks. */
export interface WebhookContract {
  proof?: WebhookProof;
  delivery: WebhookDelivery;
  events: {
    type: string;
    dedupe: Pointer[];
    requiredHeaders?: string[];
    isCallback?: boolean;
    /** A callback's own acknowledgement. */
    reply?: WebhookDelivery['reply'];
  }[];
}

/** A delivery that is not a `Request`. Node's `req` fits once a raw body parser has filled `req.body`. */
export interface RawWebhook {
  body: Uint8Array | ArrayBuffer | string;
  headers: Headers | Record<string, string | string[] | undefined>;
}

interface ReadOptions {
  /** 1 MiB by default. */
  maxBodyBytes?: number;
  /** The event's type, for a callback or an API whose bodies do not say it. */
  type?: string;
}

export interface SecretOptions extends ReadOptions {
  /** Give the old and the new secret while you rotate. `undefined` fits so that `process.env` does, and is refused. */
  secret: string | undefined | readonly (string | undefined)[];
  /** Replaces the provider's replay window. It is refused where the provider signs no time. */
  toleranceSeconds?: number;
  /** For a provider that signs the URL: the one registered with it. By default, that of the `Request`. */
  url?: string;
  /** The time in Unix milliseconds; `Date.now` by default. */
  now?: () => number;
}

/** For a spec that declares no `x-webhook-proof`. */
export interface CustomProofOptions extends ReadOptions {
  /** Your own check of the exact bytes. Only `true` accepts the delivery. */
  verify: (delivery: { rawBody: Uint8Array; headers: Headers }) => boolean | Promise<boolean>;
}

export interface SignOptions {
  secret: string | undefined;
  /** For a provider that signs the URL. */
  url?: string;
  /** For a provider that signs a delivery's id. A random one by default. */
  id?: string;
  /** The time in Unix milliseconds; `Date.now` by default. */
  now?: () => number;
}

/** Fits `verifyWebhook` as it is, and `fetch(url, { method: 'POST', ...signed })`. */
export interface SignedWebhook {
  body: string;
  headers: Record<string, string>;
}

export interface VerifiedEvent<Type extends string = string, Payload = unknown, Known extends boolean = boolean> {
  type: Type;
  /** Whether the spec lists this type. */
  known: Known;
  /** The whole body, with no number rounded. */
  payload: Payload;
  /** The same for every delivery of this event, and made from the body or a signed id. */
  dedupeKey: string;
  rawBody: Uint8Array;
  /** The acknowledgement that the provider expects. */
  reply(): Response;
}

/**
 * A genuine event that the spec does not list. At run time `type` is whatever the provider sent;
 * declaring it as `string` would stop the listed types from narrowing.
 */
export type UnknownEvent = VerifiedEvent<'(a type that the spec does not list)', unknown, false>;

export type WebhookFault = 'missing_proof' | 'invalid_proof' | 'stale' | 'too_large' | 'invalid_body';

/** The delivery is not to be trusted. A mistake in the calling code is a `TypeError` instead. */
export class WebhookVerificationError extends Error {
  override readonly name = 'WebhookVerificationError';
  readonly reason: WebhookFault;

  constructor(reason: WebhookFault, message: string) {
    super(message);
    this.reason = reason;
  }
}
