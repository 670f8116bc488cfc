import { signBody } from '../../values/hmac.js';
import type { Address, Call } from '../contracts/call.js';
import { now, setting } from '../support/settings.js';
import { secretText } from './credentials.js';

/** Signs the exact bytes that this attempt sends, where the API or the caller asks for it. */
export async function signRequest(call: Call, target: Address, credential: string | undefined): Promise<void> {
  const { signature } = call.operation;
  if (!signature || !(signature.required || setting(call, 'sign'))) return;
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
