import { signBody } from '../values/hmac.js';
import { parseJson, stringifyJson } from '../values/json.js';
import { valueAt } from '../values/pointer.js';
import type { SignedWebhook, SignOptions, WebhookContract } from './types.js';
import { usableSecrets } from './verify.js';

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
  if (proof.kind === 'bearer') headers.Authorization = `Bearer ${secret}`;
  else
    headers[proof.header] = await signBody(proof, secret, new TextEncoder().encode(body), (options.now ?? Date.now)());
  return { body, headers };
}

/** A test may sign a broken body on purpose. */
function fieldOf(body: string, field: string): unknown {
  try {
    return valueAt(parseJson(body), field);
  } catch {
    return undefined;
  }
}
