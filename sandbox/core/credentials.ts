export interface ClientCredentials {
  clientId: string;
  clientSecret: string;
}

export interface Credential<Value = string | ClientCredentials> {
  label: string;
  /** The name of its security scheme. */
  scheme: string;
  value: Value;
  scopes?: string[];
}

/** The file that `conform --credentials` reads. The first credential of each scheme may do everything. */
export interface CredentialsFile {
  version: 1;
  api: string;
  credentials: Credential[];
  signingKey?: string;
  webhookSecret?: string;
  controlUrl?: string;
}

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
