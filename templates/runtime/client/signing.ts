import type { RequestSignature } from '../conventions.js';
import { signBody } from '../hmac.js';
import { type Address, type Call, now } from './call.js';
import { secretText } from './credentials.js';

/** Signs the exact bytes that this attempt sends. */
export async function signRequest(
  call: Call,
  signature: RequestSignature,
  target: Address,
  credential: string | undefined,
): Promise<void> {
  const key =
    signature.key === 'credential' ? credential : await secretText(call, call.context.options.signingKey, 'signingKey');
  // A call that goes without a credential has nothing to sign with.
  if (key === undefined) return;
  const { body = '' } = call;
  const value = await signBody(
    signature,
    key,
    typeof body === 'string' ? new TextEncoder().encode(body) : body,
    now(call),
  );
  call.secrets.push(value);
  target.headers[signature.header.toLowerCase()] = value;
}
