import type { SecurityRequirements } from '../../conventions.js';
import type { ServerDefinition } from '../contracts/definition.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange } from '../contracts/request-state.js';
import type { Authenticate, Credential, Principal } from '../contracts/types.js';
import { isAllowed } from './address.js';
import { type CredentialReader, createCredentialReader, describeScheme, type Presented } from './credentials.js';

/** A caller who is known but not allowed has both a `principal` and a `refusal`. */
export interface Access {
  principal?: Principal | undefined;
  /** The value that proved the principal, which some APIs sign with. */
  credential?: string | undefined;
  refusal?: Refusal | undefined;
}

interface Need {
  scheme: string;
  scopes: string[];
  wildcardScope: string | undefined;
  read: CredentialReader;
  isOfAnotherScheme: (value: string) => boolean;
}

const JWT = /^eyJ[\w-]*\.[\w-]*\.[\w-]*$/;

/** Judges a request by an operation's alternatives. The first one that is wholly met wins. */
export function createGuard(
  security: SecurityRequirements,
  { schemes }: ServerDefinition,
  authenticate: Authenticate<Principal>,
): (exchange: Exchange) => Promise<Access> {
  const allPrefixes = Object.values(schemes).flatMap(({ keyPrefixes = [] }) => keyPrefixes);
  const alternatives = security
    .map((requirement) =>
      Object.entries(requirement).map(([scheme, scopes]): Need => {
        const { wildcardScope, keyPrefixes = [] } = schemes[scheme] ?? {};
        const isOfAnotherScheme = (value: string): boolean =>
          !hasPrefix(value, keyPrefixes) &&
          (hasPrefix(value, allPrefixes) || (keyPrefixes.length > 0 && JWT.test(value)));
        return { scheme, scopes, wildcardScope, read: createCredentialReader(schemes[scheme]), isOfAnotherScheme };
      }),
    )
    .filter((needs) => needs.length > 0);
  const isOptional = security.length === 0 || alternatives.length < security.length;
  const wanted = alternatives.map((needs) =>
    needs.map(({ scheme }) => describeScheme(scheme, schemes[scheme])).join(' and '),
  );
  const missing = `Authentication is required: send ${[...new Set(wanted)].join(', or ')}`;
  const unauthenticated = (message: string): Access => ({ refusal: new Refusal('unauthenticated', message) });

  return async (exchange) => {
    let best: Access | undefined;
    for (const needs of alternatives) {
      const presented = needs.map(({ read }) => read(exchange));
      if (presented.includes(undefined)) continue;
      const access = await accessFor(needs, presented as Presented[], exchange, authenticate);
      if (access.principal && !access.refusal) return access;
      if (!best || rank(access) > rank(best)) best = access;
    }
    // A false credential is refused even where none is needed, so that its owner is not taken for a stranger unawares.
    if (best) return best.refusal ? best : unauthenticated('The credential is not valid');
    return isOptional ? {} : unauthenticated(missing);
  };
}

function hasPrefix(value: string, prefixes: string[]): boolean {
  return prefixes.some((prefix) => value.startsWith(prefix));
}

/** Which failure tells the caller most. */
function rank({ principal, refusal }: Access): number {
  return principal ? 2 : refusal ? 1 : 0;
}

async function accessFor(
  needs: Need[],
  presented: Presented[],
  { request, clientAddress }: Exchange,
  authenticate: Authenticate<Principal>,
): Promise<Access> {
  let first: Principal | undefined;
  let refusal: Refusal | undefined;
  for (let index = 0; index < needs.length; index++) {
    const need = needs[index] as Need;
    const { value, username } = presented[index] as Presented;
    // An `authenticate` that forgets to look at the scheme must not let a key and a session stand in for each other.
    if (need.isOfAnotherScheme(value)) return {};
    const others = needs.length === 1 ? {} : otherValues(needs, presented, index);
    const credential: Credential = { scheme: need.scheme, value, others, request };
    if (username !== undefined) credential.username = username;
    let principal: Principal | null | undefined;
    try {
      principal = await authenticate(credential);
    } catch (error) {
      if (error instanceof Refusal) return { refusal: error };
      throw error;
    }
    if (!principal) return {};
    assertPrincipal(principal);
    first ??= principal;
    // Halves of two different callers' credentials do not make a whole.
    if (principal.id !== first.id || (principal.scheme ?? need.scheme) !== need.scheme) return {};
    refusal ??= refusalOf(principal, need, clientAddress);
  }
  return { principal: first, credential: presented[0]?.value, refusal };
}

function otherValues(needs: Need[], presented: Presented[], own: number): Record<string, string | undefined> {
  return Object.fromEntries(
    needs.map(({ scheme }, at) => [scheme, presented[at]?.value]).filter((_, at) => at !== own),
  );
}

/** Without an id callers would share idempotency keys, and scopes in one string would match by substring. */
function assertPrincipal({ id, scopes, ipAllowlist }: Principal): void {
  if (typeof id !== 'string' || id === '') throw new TypeError('authenticate must give a principal with a string id');
  if (!Array.isArray(scopes ?? []) || !Array.isArray(ipAllowlist ?? [])) {
    throw new TypeError("A principal's scopes and ipAllowlist must be arrays");
  }
}

function refusalOf(principal: Principal, need: Need, clientAddress: string | undefined): Refusal | undefined {
  if (!isAllowed(clientAddress, principal.ipAllowlist)) {
    return new Refusal('ipNotAllowed', `This credential may not be used from ${clientAddress ?? 'an unknown address'}`);
  }
  const held = principal.scopes ?? [];
  if (need.wildcardScope !== undefined && held.includes(need.wildcardScope)) return undefined;
  const scope = need.scopes.find((needed) => !held.includes(needed));
  return scope === undefined ? undefined : new Refusal('insufficientScope', `Missing scope: ${scope}`, { scope });
}
