import { type Address, type Call, own, refuse, setting } from './call.js';
import type { SchemeDescription } from './description.js';
import { addCookies, setHeader } from './prepare.js';
import type { BasicCredentials, ClientCredentials } from './types.js';
import { formPairs, withQuery } from './values.js';

export interface Authorized extends Address {
  /** Set when an access token was used: forgets it, so that the next attempt fetches another. */
  forgetToken?: () => void;
}

export function resolveCredential(credential: unknown): unknown {
  return typeof credential === 'function' ? credential() : credential;
}

/** A secret's text, which is masked from here on. A key read from a file often ends in a line break. */
export async function secretText(call: Call, credential: unknown, place: string): Promise<string> {
  const value = await resolveCredential(credential);
  const secret = typeof value === 'string' && value.trim();
  if (!secret) refuse(call, `${place} is missing, empty or not text`);
  call.secrets.push(secret);
  return secret;
}

export function basicToken(username: string, password: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)));
}

/** The first alternative whose credentials were all given. Going without is the last resort. */
function chooseSchemes(call: Call, auth: Record<string, unknown> | undefined): string[] {
  const { security = [[]] } = call.operation;
  return (
    security.find((names) => names.length > 0 && names.every((name) => own(auth, name))) ??
    security.find((names) => names.length === 0) ??
    refuse(
      call,
      `a credential is missing: pass ${security.map((names) => `auth.${names.join(' and auth.')}`).join(', or ')}`,
    )
  );
}

function place(call: Call, target: Address, scheme: SchemeDescription, secret: string): void {
  const { name } = scheme;
  try {
    if (name === undefined) setHeader(target, 'authorization', `${scheme.basic ? 'Basic' : 'Bearer'} ${secret}`);
    else if (scheme.in === 'query') target.url = withQuery(target.url, formPairs(name, secret));
    // A cookie that a server issued goes back as it came, unless that would start another cookie.
    else if (scheme.in === 'cookies')
      addCookies(target, /[^!-~]|;/.test(secret) ? formPairs(name, secret) : [`${name}=${secret}`]);
    else setHeader(target, name, secret);
  } catch (error) {
    refuse(call, (error as Error).message);
  }
}

/** The URL and headers of one attempt: the credentials that the operation needs, and a fresh signature. */
export async function authorize(call: Call): Promise<Authorized> {
  const { api, options } = call.context;
  const auth = options.auth as Record<string, unknown> | undefined;
  const target: Authorized = { url: call.url, headers: { ...call.headers } };
  let secret: string | undefined;
  for (const name of chooseSchemes(call, auth)) {
    const scheme = own(api.schemes, name) ?? refuse(call, `the security scheme ${name} is not supported`);
    let value = await resolveCredential(own(auth, name));
    if (value && typeof value === 'object') {
      if (scheme.flow)
        value = await api.features.accessToken?.(call, name, scheme.flow, value as ClientCredentials, target);
      else if (scheme.basic) value = basicSecret(call, value as BasicCredentials, name);
    } else if (scheme.basic) refuse(call, `auth.${name} must be { username, password }`);
    secret = await secretText(call, value, `auth.${name}`);
    place(call, target, scheme, secret);
  }
  const { signature } = call.operation;
  if (signature && (signature.required || setting(call, 'sign'))) {
    await api.features.signRequest?.(call, signature, target, secret);
  }
  return target;
}

function basicSecret(call: Call, { username = '', password = '' }: BasicCredentials, name: string): string {
  if (username.includes(':')) refuse(call, `auth.${name}.username must not hold a colon`);
  // Some APIs take their key as the user name.
  call.secrets.push(username, password);
  return username || password ? basicToken(username, password) : '';
}
