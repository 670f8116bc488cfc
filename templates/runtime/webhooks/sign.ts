import type { HmacScheme } from '../conventions.js';
import { keyOf, signBody } from '../values/hmac.js';
import { parseJson, stringifyJson } from '../values/json.js';
import { valueAt } from '../values/pointer.js';
import { writeTime } from '../values/signature-format.js';
import { signedUrl, usableSecrets } from './options.js';
import type { SignedWebhook, SignOptions, WebhookContract } from './types.js';

/** A string is taken as the body's exact text. */
export async function signDelivery(
  { proof, delivery }: WebhookContract,
  payload: unknown,
  options: SignOptions,
): Promise<SignedWebhook> {
  if (!proof) throw new TypeError('The spec does not say how its webhooks are signed. Declare x-webhook-proof.');
  const [secret = ''] = usableSecrets(options?.secret);
  const body = typeof payload === 'string' ? payload : stringifyJson(payload);
  const headers: Record<string, string> = { 'Content-Type': 'application/json' };
  for (const [name, field] of Object.entries(delivery.headers ?? {})) {
    const value = fieldOf(body, field);
    if (value !== undefined) headers[name] = String(value);
  }
  if (proof.kind === 'bearer') headers['Authorization'] = `Bearer ${secret}`;
  else Object.assign(headers, await proofHeaders(proof, secret, body, options));
  return { body, headers };
}

async function proofHeaders(scheme: HmacScheme, secret: string, body: string, options: SignOptions): Promise<object> {
  const { header, idHeader, timeHeader } = scheme;
  const now = (options.now ?? Date.now)();
  const facts = { id: idHeader && (options.id ?? crypto.randomUUID()), url: signedUrl(scheme, options.url) };
  return {
    ...(idHeader && { [idHeader]: facts.id }),
    ...(timeHeader && { [timeHeader]: writeTime(scheme, now) }),
    [header]: await signBody(scheme, keyOf(scheme, secret), new TextEncoder().encode(body), now, facts),
  };
}

/** A test may sign a broken body on purpose. */
function fieldOf(body: string, field: string): unknown {
  try {
    return valueAt(parseJson(body), field);
  } catch {
    return undefined;
  }
}
