import { signBody } from '../../values/hmac.js';
import type { Address, Call, Intent } from '../contracts/call.js';
import type { OperationDescription } from '../contracts/description.js';
import { now, setting } from '../support/settings.js';
import { secretText } from './credentials.js';

/** How a call is to be signed, where the API or the caller asks for it. */
export function signatureFor(intent: Intent): OperationDescription['signature'] {
  const { signature } = intent.operation;
  return signature && (signature.required || setting(intent, 'sign')) ? signature : undefined;
}

/** Signs the exact bytes that this attempt sends. */
export async function signRequest(call: Call, target: Address, credential: string | undefined): Promise<void> {
  const signature = signatureFor(call);
  if (!signature) return;
  const { externalAuth, signingKey } = call.context.options;
  if (externalAuth && !signingKey && signature.key !== 'credential') return;
  const key = signature.key === 'credential' ? credential : await secretText(call, signingKey, 'signingKey');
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
