import { own, setOwn } from '../../values/pointer.js';
import type { Authorized, Call } from '../contracts/call.js';
import { refuse } from '../contracts/errors.js';
import type { ClientCredentials } from '../contracts/types.js';
import { setHeader } from '../support/headers.js';
import { awaitCredential } from '../support/waiting.js';

export function resolveCredential(call: Call, credential: unknown): unknown {
  return typeof credential === 'function' ? awaitCredential(call, Promise.resolve(credential())) : credential;
}

/** A secret's text, which is masked from here on. A key read from a file often ends in a line break. */
export async function secretText(call: Call, credential: unknown, place: string): Promise<string> {
  const value = await resolveCredential(call, credential);
  const secret = typeof value === 'string' && value.trim();
  if (!secret) refuse(call, `${place} is missing, empty or not text`);
  call.secrets.push(secret);
  return secret;
}

export function basicToken(username: string, password: string): string {
  return btoa(String.fromCharCode(...new TextEncoder().encode(`${username}:${password}`)));
}

/** The first alternative whose credentials were all given. */
export function givenSchemes({ operation }: Call, auth: Record<string, unknown> | undefined): string[] | undefined {
  return operation.security?.find((names) => names.length > 0 && names.every((name) => own(auth, name)));
}

/** Going without credentials is the last resort. */
function chooseSchemes(call: Call, auth: Record<string, unknown> | undefined): string[] {
  const { security = [[]] } = call.operation;
  return (
    givenSchemes(call, auth) ??
    (call.context.options.externalAuth === true ? [] : security.find((names) => names.length === 0)) ??
    refuse(call, `missing ${security.map((names) => `auth.${names.join(' and auth.')}`).join(', or ')}`)
  );
}

/** The URL and headers of one attempt: the credentials that the operation needs, and a fresh signature. */
export async function authorize(call: Call): Promise<Authorized> {
  const { api, options } = call.context;
  const { accessToken, placeCredential, signRequest } = api.features;
  const auth = options.auth as Record<string, unknown> | undefined;
  const target: Authorized = { url: call.url, headers: { ...call.headers } };
  let secret: string | undefined;
  for (const name of chooseSchemes(call, auth)) {
    const place = `auth.${name}`;
    const scheme = own(api.schemes, name) ?? refuse(call, `${place} is not supported`);
    let value = own(call.pinned, name) ?? (await resolveCredential(call, own(auth, name)));
    setOwn(call.credentials, name, value);
    if (scheme.flow && value && typeof value === 'object') {
      value = await accessToken?.(call, name, scheme.flow, value as ClientCredentials, target);
    }
    if (scheme.in) secret = await placeCredential?.(call, target, scheme, value, place);
    else {
      secret = await secretText(call, value, place);
      setHeader(call, target, 'authorization', `Bearer ${secret}`);
    }
  }
  if (signRequest) await signRequest(call, target, secret);
  return target;
}
