import type * as Stored from '../../scripts/support/credentials-file.js';

export type ClientCredentials = Stored.ClientCredentials;
export type Credential<Value = string | ClientCredentials> = Stored.StoredCredential<Value>;
/** The first credential of each scheme may do everything. */
export type CredentialsFile = Stored.CredentialsFile<string | ClientCredentials>;

/** What scope checks need: a full credential, then for each scope one with only it and one with all but it. */
export function scopedCredentials<Value>(
  scheme: string,
  scopes: readonly string[],
  issue: (scopes: string[]) => Value,
  full: readonly string[] = scopes,
): Credential<Value>[] {
  const grants: [string, string[]][] = [['full', [...full]]];
  for (const scope of scopes) {
    grants.push([`only ${scope}`, [scope]], [`all but ${scope}`, scopes.filter((other) => other !== scope)]);
  }
  return grants.map(([label, granted]) => ({ label, scheme, value: issue(granted), scopes: granted }));
}
