import type { Api, ClientCredentialsFlow, Operation, SecurityScheme } from '../../scripts/model/types.js';
import { type Credential, grants, type StoredCredential } from '../run/credentials.js';
import type { Draft } from './draft.js';

export type Requirement = Operation['security'][number];

export function schemeNamed(api: Api, name: string): SecurityScheme {
  return (
    api.schemes.find((scheme) => scheme.name === name) ?? { name, kind: 'unsupported', scopes: {}, ipAllowlist: false }
  );
}

export function isPublic({ security }: Operation): boolean {
  return security.length === 0 || security.some((requirement) => Object.keys(requirement).length === 0);
}

/** The scheme whose tokens this operation issues, if it does. */
export function tokenScheme(api: Api, operation: Operation): SecurityScheme | undefined {
  return api.schemes.find((scheme) => flowOf(scheme)?.operation === operation.name);
}

export function flowOf(scheme: SecurityScheme): ClientCredentialsFlow | undefined {
  return scheme.kind === 'oauth' ? scheme.clientCredentials : undefined;
}

function everyScope(api: Api, scheme: string): string[] {
  const required = api.operations.flatMap(({ security }) =>
    security.flatMap((requirement) => requirement[scheme] ?? []),
  );
  return [...new Set([...Object.keys(schemeNamed(api, scheme).scopes), ...required])];
}

/** Chooses among the credentials of a file. */
export class Keyring {
  /** Those of the first account that the file names, and of none. The widest first. */
  readonly all: Credential[];
  /** Those of other accounts. */
  readonly strangers: Credential[];

  constructor(
    private readonly api: Api,
    stored: readonly StoredCredential[],
  ) {
    const credentials = stored.map((each) => ({ ...each, scopes: each.scopes ?? everyScope(api, each.scheme) }));
    const width = ({ scheme, scopes }: Credential): number =>
      scopes.some((scope) => scope === schemeNamed(api, scheme).wildcardScope)
        ? Number.MAX_SAFE_INTEGER
        : scopes.length;
    const home = credentials.find(({ account }) => account !== undefined)?.account;
    const sorted = credentials.toSorted((a, b) => width(b) - width(a));
    this.all = sorted.filter(({ account = home }) => account === home);
    this.strangers = sorted.filter(({ account = home }) => account !== home);
  }

  grants(credential: Credential, scheme: string, scopes: readonly string[]): boolean {
    const declared = schemeNamed(this.api, scheme);
    return declared.kind !== 'unsupported' && grants(declared, credential, scopes);
  }

  /** One credential for each scheme of a requirement, the widest that `fits`. */
  meeting(
    requirement: Requirement,
    fits = (_: Credential, _needed: string[]) => true,
    pool = this.all,
  ): Credential[] | undefined {
    const chosen = Object.entries(requirement).map(([scheme, scopes]) =>
      pool.find((credential) => this.grants(credential, scheme, scopes) && fits(credential, scopes)),
    );
    return chosen.every((credential) => credential !== undefined) ? chosen : undefined;
  }

  /** What an ordinary call carries: nothing where the operation is public. */
  usual(operation: Operation): Credential[] | undefined {
    if (isPublic(operation)) return [];
    return operation.security.map((requirement) => this.meeting(requirement)).find(Boolean);
  }

  /** The usual credentials, with the first swapped for one of its scheme that is not enough. */
  insufficient(operation: Operation): Credential[] | undefined {
    const [first, ...others] = this.usual(operation) ?? [];
    const lacking = first && this.lacking(operation, first.scheme, others);
    return lacking && [lacking, ...others];
  }

  /** The widest credential of a scheme that is not enough beside `others`, and that lacks `scope` if one is given. */
  lacking(operation: Operation, scheme: string, others: Credential[], scope?: string): Credential | undefined {
    return this.all.find(
      (each) =>
        each.scheme === scheme &&
        !(scope !== undefined && this.grants(each, scheme, [scope])) &&
        !this.satisfies([each, ...others], operation),
    );
  }

  /** What another account would call the operation with. */
  stranger(operation: Operation): Credential[] | undefined {
    if (isPublic(operation)) return undefined;
    const accounts = [...new Set(this.strangers.map(({ account }) => account))];
    const pools = accounts.map((name) => this.strangers.filter(({ account }) => account === name));
    return pools
      .flatMap((pool) => operation.security.map((requirement) => this.meeting(requirement, undefined, pool)))
      .find(Boolean);
  }

  satisfies(credentials: readonly Credential[], operation: Operation): boolean {
    return operation.security.some((requirement) =>
      Object.entries(requirement).every(([scheme, scopes]) =>
        credentials.some((each) => this.grants(each, scheme, scopes)),
      ),
    );
  }
}

/** Puts a secret where its scheme carries it. For basic authentication it is already encoded. */
export function present(draft: Draft, scheme: SecurityScheme, secret: string): Draft {
  if (scheme.kind === 'apiKey') return { ...draft, [scheme.in]: { ...draft[scheme.in], [scheme.parameter]: secret } };
  const authorization = `${scheme.kind === 'basic' ? 'Basic' : 'Bearer'} ${secret}`.trim();
  return { ...draft, header: { ...draft.header, authorization } };
}

export function basicToken(username: string, password: string): string {
  return Buffer.from(`${username}:${password}`).toString('base64');
}
