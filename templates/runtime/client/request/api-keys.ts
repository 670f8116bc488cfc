import type { Address, Call } from '../contracts/call.js';
import type { SchemeDescription } from '../contracts/description.js';
import { refuse } from '../contracts/errors.js';
import type { BasicCredentials } from '../contracts/types.js';
import { addCookies, setHeader } from '../support/headers.js';
import { formPairs, withQuery } from '../support/value-text.js';
import { basicToken, secretText } from './credentials.js';

/** Sends a credential that is not a bearer token: HTTP Basic, or an API key in a header, query or cookie. */
export async function placeCredential(
  call: Call,
  target: Address,
  scheme: SchemeDescription,
  value: unknown,
  place: string,
): Promise<string> {
  const { in: part, name } = scheme;
  if (name === undefined) return placeBasic(call, target, scheme, value, place);
  const secret = await secretText(call, value, place);
  if (part === 'headers') setHeader(call, target, name, secret);
  else if (part === 'query') addQueryKey(call, target, name, secret);
  // A cookie that a server issued goes back as it came, unless that would start another cookie.
  else addCookies(call, target, /[^!-~]|;/.test(secret) ? formPairs(name, secret) : [`${name}=${secret}`]);
  return secret;
}

/** All of `placeCredential` that an API with no API key needs. */
export async function placeBasic(
  call: Call,
  target: Address,
  _scheme: SchemeDescription,
  value: unknown,
  place: string,
): Promise<string> {
  const secret = await secretText(call, basicSecret(call, value, place), place);
  setHeader(call, target, 'authorization', `Basic ${secret}`);
  return secret;
}

function addQueryKey({ secrets }: Call, target: Address, name: string, key: string): void {
  target.url = withQuery(target.url, formPairs(name, key));
  const spellings = (secret: string): string[] => [secret, encodeURIComponent(secret)];
  target.holdsKey = ({ href }) =>
    secrets.some((secret) => secret && spellings(secret).some((each) => href.includes(each)));
}

function basicSecret(call: Call, value: unknown, place: string): string {
  const { username = '', password = '' } = (value ?? {}) as Partial<BasicCredentials>;
  if (typeof username !== 'string' || typeof password !== 'string' || !(username || password)) {
    refuse(call, `${place} must be { username, password }`);
  }
  if (username.includes(':')) refuse(call, `${place}.username must not hold a colon`);
  // Some APIs take their key as the user name.
  call.secrets.push(username, password);
  return basicToken(username, password);
}
