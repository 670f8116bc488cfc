export interface ClientCredentials {
  clientId: string;
  clientSecret: string;
}

export type CredentialValue = string | ClientCredentials | { username: string; password: string };

export interface StoredCredential<Value = CredentialValue> {
  label: string;
  /** The name of a security scheme in the spec. */
  scheme: string;
  value: Value;
  /** Every scope of the scheme, when left out. */
  scopes?: string[];
  /** Credentials with different names here belong to different accounts. */
  account?: string;
}

/** The stored format that `sandbox --credentials-out` writes and `conform --credentials` reads. */
export interface CredentialsFile<Value = CredentialValue> {
  version: 1;
  api: string;
  credentials: StoredCredential<Value>[];
  signingKey?: string;
  webhookSecret?: string;
  /** A sandbox's control interface. */
  controlUrl?: string;
}
