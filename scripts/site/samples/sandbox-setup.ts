import type { Api, SecurityScheme } from '../../model/types.js';
import type { CredentialsFile, CredentialValue } from '../../support/credentials-file.js';
import { shellWord } from '../../support/shell.js';
import { callerSchemes } from '../facts.js';
import { word } from './curl.js';
import { credentialVariable, variableName } from './variables.js';

export const SANDBOX_PORT = 4010;

/** Shell lines that point the samples at a sandbox, whose keys are the same on every start. */
export function sandboxSetup(api: Api, { credentials, signingKey, webhookSecret }: CredentialsFile): string {
  const first = (scheme: SecurityScheme): CredentialValue | undefined =>
    credentials.find((each) => each.scheme === scheme.name)?.value;
  return [
    exported(variableName(api, 'url'), `http://127.0.0.1:${SANDBOX_PORT}${api.basePath}`),
    ...callerSchemes(api).flatMap((scheme) => credentialLines(api, scheme, first(scheme))),
    ...(signingKey ? [exported(variableName(api, 'signingKey'), signingKey)] : []),
    ...(webhookSecret ? [exported(variableName(api, 'webhookSecret'), webhookSecret)] : []),
  ].join('\n');
}

function exported(name: string, value: string): string {
  return `export ${name}=${shellWord(value)}`;
}

function credentialLines(api: Api, scheme: SecurityScheme, value: CredentialValue | undefined): string[] {
  if (value === undefined) return [];
  if (typeof value === 'string') return [exported(credentialVariable(api, scheme), value)];
  const lines = Object.entries(value).map(([part, text]) =>
    exported(credentialVariable(api, scheme, part as keyof typeof value), text),
  );
  const flow = scheme.kind === 'oauth' ? scheme.clientCredentials : undefined;
  const issuer = api.operations.find(({ name }) => name === flow?.operation);
  if (!issuer || !('clientId' in value)) return lines;

  const fields = { grant_type: 'client_credentials', client_id: value.clientId, client_secret: value.clientSecret };
  const isJson = flow?.encoding === 'json';
  return [
    ...lines,
    `export ${credentialVariable(api, scheme)}=$(curl -s ${word({ variable: variableName(api, 'url') }, issuer.path)} \\`,
    ...(isJson ? ["  -H 'Content-Type: application/json' \\"] : []),
    `  -d ${shellWord(isJson ? JSON.stringify(fields) : String(new URLSearchParams(fields)))} |`,
    String.raw`  sed 's/.*"access_token":"\([^"]*\)".*/\1/')`,
  ];
}
