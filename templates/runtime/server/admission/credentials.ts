import type { SchemeDefinition } from '../contracts/definition.js';
import type { Exchange } from '../contracts/request-state.js';
import { type Decode, decodeCookie, decodeForm, type Pairs, parseCookies, parseQuery } from '../input/pairs.js';

export interface Presented {
  value: string;
  username?: string;
}

export type CredentialReader = (exchange: Exchange) => Presented | undefined;

export function createCredentialReader(scheme: SchemeDefinition | undefined): CredentialReader {
  switch (scheme?.kind) {
    case 'bearer':
      return ({ request }) => present(/^bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1]);
    case 'basic':
      return ({ request }) => readBasic(request.headers.get('authorization') ?? '');
    case 'apiKey': {
      const { parameter } = scheme;
      if (scheme.in === 'query') return ({ search }) => only(parseQuery(search), parameter, decodeForm);
      if (scheme.in === 'cookie') {
        return ({ request }) => only(parseCookies(request.headers.get('cookie')), parameter, decodeCookie);
      }
      return ({ request }) => present(request.headers.get(parameter));
    }
    default:
      return () => undefined;
  }
}

/** How a caller presents a credential of this scheme, for the message that asks for one. */
export function describeScheme(name: string, scheme: SchemeDefinition | undefined): string {
  if (scheme?.kind === 'apiKey')
    return `the ${scheme.parameter} ${scheme.in === 'query' ? 'query parameter' : scheme.in}`;
  if (scheme?.kind === 'bearer') return 'a bearer token';
  return scheme?.kind === 'basic' ? 'basic authentication' : name;
}

function present(value: string | null | undefined): Presented | undefined {
  return value ? { value } : undefined;
}

/** Two values count as none, because a proxy in front might have judged the other one. */
function only(pairs: Pairs, name: string, decode: Decode): Presented | undefined {
  const [raw, ...others] = pairs.get(name) ?? [];
  return raw === undefined || others.length > 0 ? undefined : present(decode(raw));
}

function readBasic(header: string): Presented | undefined {
  try {
    const binary = atob(/^basic +(\S+)$/i.exec(header)?.[1] ?? '');
    const text = new TextDecoder('utf-8', { fatal: true }).decode(
      Uint8Array.from(binary, (byte) => byte.charCodeAt(0)),
    );
    const colon = text.indexOf(':');
    return colon < 0 || text === ':' ? undefined : { username: text.slice(0, colon), value: text.slice(colon + 1) };
  } catch {
    return undefined;
  }
}
