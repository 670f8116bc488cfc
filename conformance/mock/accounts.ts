import { schemesInUse } from '../../scripts/model/security.js';
import type { Api, SecurityScheme } from '../../scripts/model/types.js';
import { flowOf, Keyring } from '../http/keyring.js';
import type { Credential, CredentialsFile, CredentialValue } from '../run/credentials.js';

export interface MockCredentials extends CredentialsFile {
  credentials: Credential[];
}

/** Plainly fake credentials, the same on every run. The first of each scheme may do everything. */
export function mockCredentials(api: Api): MockCredentials {
  const used = schemesInUse(api);
  const schemes = api.schemes.filter(({ name, kind }) => used.includes(name) && kind !== 'unsupported');
  const words = new Set<string>();
  const credentials = schemes.flatMap((scheme) =>
    grantsOf(api, scheme).map(([label, scopes]) => {
      let word = `mock ${schemes.length > 1 ? scheme.name : ''} ${label}`.replace(/[^a-z\d]+/gi, '_');
      while (words.has(word)) word += '_';
      words.add(word);
      return { label, scheme: scheme.name, value: valueFor(scheme, word), scopes };
    }),
  );
  const signs = api.operations.some(({ signature }) => signature?.key === 'separate');
  return { version: 1, api: api.name, credentials, signingKey: signs ? 'mock_signing_key' : undefined };
}

function grantsOf(api: Api, { name, wildcardScope }: SecurityScheme): [label: string, scopes: string[]][] {
  // A credential that lists no scopes is given all that the scheme declares or an operation needs.
  const all = new Keyring(api, [{ label: '', scheme: name, value: '' }]).all.flatMap(({ scopes }) => scopes);
  const named = all.filter((scope) => scope !== wildcardScope);
  const grants: [string, string[]][] = [['full', all]];
  if (all.length > 0) grants.push(['no scopes', []]);
  for (const scope of named) grants.push([`only ${scope}`, [scope]]);
  for (const scope of named) grants.push([`all but ${scope}`, named.filter((other) => other !== scope)]);
  return grants;
}

function valueFor(scheme: SecurityScheme, word: string): CredentialValue {
  const secret = (scheme.keyPrefixes?.test ?? '') + word;
  if (scheme.kind === 'basic') return { username: 'mock_user', password: secret };
  return flowOf(scheme) ? { clientId: 'mock_client', clientSecret: secret } : secret;
}
