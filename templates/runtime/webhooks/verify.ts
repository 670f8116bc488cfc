import type { Pointer, WebhookProof } from '../conventions.js';
import { isExactNumber } from '../values/decimal.js';
import { equalInConstantTime, isFresh, toHex, verifyBody } from '../values/hmac.js';
import { parseJson } from '../values/json.js';
import { valueAt } from '../values/pointer.js';
import { type Delivery, readDelivery } from './read-delivery.js';
import {
  type CustomProofOptions,
  type RawWebhook,
  type SecretOptions,
  type VerifiedEvent,
  type WebhookContract,
  WebhookVerificationError,
} from './types.js';

const MAX_BODY_BYTES = 1024 * 1024;

export async function verifyDelivery<Event extends VerifiedEvent>(
  contract: WebhookContract,
  source: Request | RawWebhook,
  options: SecretOptions | CustomProofOptions,
): Promise<Event> {
  const prove = contract.proof
    ? secretProof(contract.proof, options as SecretOptions)
    : customProof(options as CustomProofOptions);
  const delivery = await readDelivery(source, limitOption('maxBodyBytes', options.maxBodyBytes) ?? MAX_BODY_BYTES);
  const soleType =
    contract.events.length === 1 && contract.delivery.type === undefined ? contract.events[0]?.type : undefined;
  requireHeaders(contract, soleType ?? options.type, delivery.headers);
  const payload = await prove(delivery);

  const stated =
    contract.delivery.type === undefined ? (soleType ?? options.type) : valueAt(payload, contract.delivery.type);
  const type = typeof stated === 'string' ? stated : '';
  requireHeaders(contract, type, delivery.headers);
  const declared = contract.events.find((event) => event.type === type);
  const { status, body } = contract.delivery.reply;
  const event: VerifiedEvent = {
    type,
    known: declared !== undefined,
    payload,
    dedupeKey: await dedupeKey(declared?.dedupe ?? contract.delivery.dedupe ?? [], payload, delivery.rawBody),
    rawBody: delivery.rawBody,
    reply: () => new Response(body ?? null, { status }),
  };
  return event as Event;
}

/** Checks a delivery and gives its parsed body. */
type Prove = (delivery: Delivery) => Promise<unknown>;

export function usableSecrets(secret: unknown): string[] {
  const secrets: unknown[] = [secret].flat();
  if (secrets.length > 0 && secrets.every((each) => typeof each === 'string' && each.trim() !== ''))
    // A secret read from a file often ends in a line break. It is also tried as given, in case that is part of it.
    return [...new Set((secrets as string[]).flatMap((each) => [each.trim(), each]))];
  throw new TypeError(
    'A webhook secret is empty or missing. Anyone could forge an event with it; check that it is set.',
  );
}

function limitOption(name: string, value: number | undefined): number | undefined {
  if (value === undefined || (typeof value === 'number' && value >= 0)) return value;
  throw new TypeError(`${name} must be a number, zero or more`);
}

function secretProof(proof: WebhookProof, options: SecretOptions): Prove {
  const secrets = usableSecrets(options?.secret);
  const tolerance = limitOption('toleranceSeconds', options.toleranceSeconds);
  const mismatch = (what: string): Error =>
    new WebhookVerificationError('invalid_proof', `${what} does not match the secret`);
  if (proof.kind === 'bearer') {
    return async ({ headers, rawBody }) => {
      const token = /^Bearer +(.+)$/i.exec(header(headers, 'Authorization'))?.[1] ?? '';
      if (!secrets.map((secret) => equalInConstantTime(token, secret)).includes(true))
        throw mismatch('The bearer token');
      return parseBody(rawBody);
    };
  }
  const scheme = { ...proof, toleranceSeconds: tolerance ?? proof.toleranceSeconds };
  const stale = (): Error =>
    new WebhookVerificationError(
      'stale',
      `The delivery is not dated within ${scheme.toleranceSeconds} s of now, so it may be a replay`,
    );
  return async ({ headers, rawBody }) => {
    const now = (options.now ?? Date.now)();
    const verdict = await verifyBody(scheme, secrets, rawBody, header(headers, scheme.header), now);
    if (verdict === 'stale') throw stale();
    if (verdict === 'malformed')
      throw new WebhookVerificationError('invalid_proof', `${scheme.header} is not t=<time>,v1=<hex>`);
    if (verdict !== 'valid') throw mismatch(`${scheme.header} for these bytes`);
    const payload = parseBody(rawBody);
    if (scheme.bodyTimestamp === undefined) return payload;
    if (!isFresh(scheme, Date.parse(String(valueAt(payload, scheme.bodyTimestamp))), now)) throw stale();
    return payload;
  };
}

function customProof(options: CustomProofOptions): Prove {
  if (typeof options?.verify !== 'function') {
    throw new TypeError(
      'The spec does not say how its webhooks are signed. Declare x-webhook-proof, or pass your own verify function.',
    );
  }
  return async (delivery) => {
    if ((await options.verify(delivery)) !== true)
      throw new WebhookVerificationError('invalid_proof', 'verify refused the delivery');
    return parseBody(delivery.rawBody);
  };
}

function header(headers: Headers, name: string): string {
  const value = headers.get(name);
  if (!value) throw new WebhookVerificationError('missing_proof', `The delivery has no ${name} header`);
  return value;
}

function requireHeaders(contract: WebhookContract, type: string | undefined, headers: Headers): void {
  for (const name of contract.events.find((event) => event.type === type)?.requiredHeaders ?? []) header(headers, name);
}

function parseBody(rawBody: Uint8Array): unknown {
  try {
    return parseJson(new TextDecoder('utf-8', { fatal: true }).decode(rawBody));
  } catch {
    // The parser's own message quotes the body.
    throw new WebhookVerificationError('invalid_body', 'The sender is genuine, but the body is not JSON in UTF-8');
  }
}

/** An event that lacks one of the fields is known by its bytes, so that two such events never share a key. */
async function dedupeKey(fields: Pointer[], payload: unknown, rawBody: Uint8Array): Promise<string> {
  const parts = fields.map((field) => valueAt(payload, field));
  if (parts.length > 0 && parts.every((part) => (typeof part === 'string' && part !== '') || isExactNumber(part))) {
    return parts.map((part) => String(part).replaceAll('%', '%25').replaceAll(':', '%3A')).join(':');
  }
  return `sha256:${toHex(await crypto.subtle.digest('SHA-256', new Uint8Array(rawBody)))}`;
}
