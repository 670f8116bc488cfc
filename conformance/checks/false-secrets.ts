import { schemeNamed } from '../http/keyring.js';
import type { Session } from '../http/session.js';
import { secretOf } from '../run/credentials.js';

const JWT = /^eyJ[\w-]+\.([\w-]+)\.[\w-]+$/;

/** As near to a real secret as can be, so that a server that compares less than all of it lets one in. */
export async function falseSecrets(session: Session, scheme: string): Promise<string[]> {
  const credential = session.keyring.all.find((each) => each.scheme === scheme);
  if (!credential) return [`${schemeNamed(session.api, scheme).keyPrefixes?.test ?? ''}not-a-credential`];
  const { value } = credential;
  if (typeof value !== 'string' && 'username' in value) {
    const wrong = { ...value, [value.password ? 'password' : 'username']: altered(secretOf(credential)) };
    return [await session.secretToSend({ ...credential, label: 'a wrong password', value: wrong })];
  }
  const real = await session.secretToSend(credential);
  // These two never travel to a server, and so are risked on a sandbox alone.
  const { control, credentials } = session.target;
  const otherKeys = control ? [credentials.signingKey, credentials.webhookSecret] : [];
  const claims = JWT.exec(real)?.[1];
  const unsigned = claims && `${Buffer.from('{"alg":"none","typ":"JWT"}').toString('base64url')}.${claims}.`;
  // Hex digits mean the same in either case, so only a secret that mixes both is tried.
  const recased = /[a-z]/.test(real) ? real.toLowerCase() : real;
  const known = [real, ...[...session.keyring.all, ...session.keyring.strangers].map(secretOf)];
  const its = `the credential "${credential.label}"`;
  const forgeries: [string | undefined, string][] = [
    [altered(real), `${its} with its last 6 characters changed`],
    [real.slice(0, -4), `${its} without its last 4 characters`],
    [`${real}aaaa`, `${its} followed by aaaa`],
    [recased, `${its} in lower case`],
    [unsigned, `${its} with alg none and no signature`],
    ...otherKeys.map((key, index): [string | undefined, string] => [
      key,
      index === 0 ? 'the signing key' : 'the webhook secret',
    ]),
  ];
  return forgeries.flatMap(([secret = '', label]) => {
    if (!/^[\x21-\x7e]+$/.test(secret) || known.includes(secret)) return [];
    session.masker.add(secret, label);
    return secret;
  });
}

export function altered(secret: string): string {
  return secret.replace(/.{1,6}$/, (end) => end.replace(/./g, (character) => (character === 'a' ? 'b' : 'a')));
}
