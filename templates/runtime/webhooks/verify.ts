import type { Pointer } from '../conventions.js';
import { isExactNumber } from '../values/decimal.js';
import { toHex } from '../values/hmac.js';
import { valueAt } from '../values/pointer.js';
import { checkWebhookOptions, limitOption, MAX_BODY_BYTES, VERIFY_OPTIONS } from './options.js';
import { proverFor } from './proof.js';
import { type Delivery, readDelivery, requiredHeader } from './read-delivery.js';
import type { CustomProofOptions, RawWebhook, SecretOptions, VerifiedEvent, WebhookContract } from './types.js';

export async function verifyDelivery<Event extends VerifiedEvent>(
  contract: WebhookContract,
  source: Request | RawWebhook,
  options: SecretOptions | CustomProofOptions,
): Promise<Event> {
  checkWebhookOptions(options, VERIFY_OPTIONS);
  const prove = proverFor(contract.proof, options);
  const delivery = await readDelivery(source, limitOption('maxBodyBytes', options.maxBodyBytes) ?? MAX_BODY_BYTES);
  const expected = expectedType(contract, options.type);
  requireHeaders(contract, expected ?? options.type, delivery.headers);
  const payload = await prove(delivery);

  const { type: typeField } = contract.delivery;
  const stated = expected ?? (typeField === undefined ? undefined : valueAt(payload, typeField));
  const type = typeof stated === 'string' ? stated : '';
  requireHeaders(contract, type, delivery.headers);
  const declared = contract.events.find((event) => event.type === type);
  const { status, body } = declared?.reply ?? contract.delivery.reply;
  const event: VerifiedEvent = {
    type,
    known: declared !== undefined,
    payload,
    dedupeKey: await dedupeKey(contract, declared?.dedupe, payload, delivery),
    rawBody: delivery.rawBody,
    reply: () => new Response(body ?? null, { status }),
  };
  return event as Event;
}

/** The type, where it is known without the body. A callback is known by the URL that it comes to, so the caller names it. */
function expectedType({ events, delivery }: WebhookContract, given: string | undefined): string | undefined {
  if (events.some(({ type, isCallback }) => isCallback && type === given)) return given;
  if (delivery.type !== undefined) return undefined;
  const webhooks = events.filter(({ isCallback }) => !isCallback);
  const [sole, another] = webhooks.length > 0 ? webhooks : events;
  return sole && !another ? sole.type : given;
}

function requireHeaders(contract: WebhookContract, type: string | undefined, headers: Headers): void {
  const declared = contract.events.find((event) => event.type === type);
  for (const name of declared?.requiredHeaders ?? []) requiredHeader(headers, name);
}

/** An event that lacks one of the fields is known by its signed id or its bytes, so that two never share a key. */
async function dedupeKey(
  { proof, delivery }: WebhookContract,
  fields: Pointer[] | undefined,
  payload: unknown,
  { rawBody, headers }: Delivery,
): Promise<string> {
  const escaped = (part: unknown): string => String(part).replaceAll('%', '%25').replaceAll(':', '%3A');
  const parts = (fields ?? delivery.dedupe ?? []).map((field) => valueAt(payload, field));
  if (parts.length > 0 && parts.every((part) => (typeof part === 'string' && part !== '') || isExactNumber(part))) {
    return parts.map(escaped).join(':');
  }
  if (proof?.kind === 'hmac' && proof.idHeader) return escaped(headers.get(proof.idHeader));
  return `sha256:${toHex(await crypto.subtle.digest('SHA-256', new Uint8Array(rawBody)))}`;
}
