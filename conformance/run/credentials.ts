import { resolve } from 'node:path';
import type { Api, SecurityScheme } from '../../scripts/model/types.js';
import type { CredentialsFile, CredentialValue, StoredCredential } from '../../scripts/support/credentials-file.js';
import { InputError } from '../../scripts/support/input-error.js';
import { displayPath } from '../../scripts/support/messages.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { parseQuietly, type Refuse, readSmallText } from './small-file.js';

export type { CredentialsFile, CredentialValue, StoredCredential };

/** A stored credential with its scopes worked out. */
export type Credential = StoredCredential & { scopes: string[] };

const OPTIONAL_TEXTS = ['signingKey', 'webhookSecret', 'controlUrl'] as const;
const HEADER_SAFE = /^[\x21-\x7e]+(?: [\x21-\x7e]+)*$/;

export async function readCredentials(path: string, api: Api): Promise<CredentialsFile> {
  return parseCredentials(await readSmallText(path), api, displayPath(resolve(path)));
}

/** Reads the text of a credentials file for an API. No error repeats a value from the file, which may be a secret. */
export function parseCredentials(text: string, api: Api, source: string): CredentialsFile {
  const refuse: Refuse = (problem) => {
    throw new InputError(`${source}: ${problem}`);
  };
  const file = parseQuietly(text, refuse);
  if (!isJsonObject(file)) return refuse('must hold a JSON object with "version", "api" and "credentials"');
  if (file.version !== 1) refuse('"version" must be 1, the only version that this release reads');
  if (file.api !== api.name) refuse(`"api" must be "${api.name}", the API being checked`);
  if (!Array.isArray(file.credentials)) return refuse('"credentials" must be a list');
  refuseUnknownKeys(file, ['version', 'api', 'credentials', ...OPTIONAL_TEXTS], 'the file', refuse);

  const credentials = file.credentials.map((entry, index) =>
    readCredential(entry, api, `credentials[${index}]`, refuse),
  );
  const result: CredentialsFile = { version: 1, api: api.name, credentials };
  for (const key of OPTIONAL_TEXTS) {
    const value = file[key];
    if (value === undefined || value === null) continue;
    result[key] = isText(value) ? value : refuse(`"${key}" must be a string that is not empty`);
  }
  if (result.controlUrl && !isHttpUrl(result.controlUrl)) refuse('"controlUrl" must be an http or https URL');
  return result;
}

export function isHttpUrl(text: string): boolean {
  return URL.canParse(text) && /^https?:$/.test(new URL(text).protocol);
}

function refuseUnknownKeys(object: object, known: string[], place: string, refuse: Refuse): void {
  const index = Object.keys(object).findIndex((key) => !known.includes(key));
  if (index >= 0) refuse(`key ${index + 1} of ${place} is not one of ${known.join(', ')}`);
}

function readCredential(entry: unknown, api: Api, place: string, refuse: Refuse): StoredCredential {
  if (!isJsonObject(entry)) return refuse(`${place} must be an object with "scheme" and "value"`);
  refuseUnknownKeys(entry, ['label', 'scheme', 'value', 'scopes', 'account'], place, refuse);
  const scheme = api.schemes.find(({ name }) => name === entry.scheme);
  if (!scheme) {
    const names = api.schemes.map(({ name }) => name).join(', ') || 'it has none, so send the key with --header';
    return refuse(`${place}.scheme must be a security scheme of ${api.name} (${names})`);
  }
  const { label = place, scopes, account } = entry;
  if (!isText(label)) return refuse(`${place}.label must be a string that is not empty`);
  if (account !== undefined && !isText(account)) return refuse(`${place}.account must be a string that is not empty`);
  if (scopes !== undefined && !(Array.isArray(scopes) && scopes.every(isText)))
    return refuse(`${place}.scopes must be a list of strings`);
  return {
    label,
    scheme: scheme.name,
    value: readValue(entry.value, scheme, `${place}.value`, refuse),
    scopes,
    account,
  };
}

function readValue(value: unknown, scheme: SecurityScheme, place: string, refuse: Refuse): CredentialValue {
  const { username, password, clientId, clientSecret } = isJsonObject(value) ? value : ({} as Record<string, unknown>);
  if (scheme.kind === 'basic') {
    if (isText(username) && typeof password === 'string') return { username, password };
    return refuse(`${place} must be { "username", "password" }`);
  }
  const exchanges = scheme.kind === 'oauth' && scheme.clientCredentials;
  if (exchanges && isText(clientId) && isText(clientSecret)) return { clientId, clientSecret };
  if (!isText(value)) {
    return refuse(
      `${place} must be ${exchanges ? '{ "clientId", "clientSecret" } or a token' : 'a string that is not empty'}`,
    );
  }
  return HEADER_SAFE.test(value.trim()) ? value.trim() : refuse(`${place} holds a character that HTTP cannot carry`);
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value.trim() !== '';
}

/** The secret part of a credential. Some APIs take the key as the user name, with no password. */
export function secretOf({ value }: StoredCredential): string {
  if (typeof value === 'string') return value;
  return 'clientSecret' in value ? value.clientSecret : value.password || value.username;
}

export function grants(scheme: SecurityScheme, credential: Credential, scopes: readonly string[]): boolean {
  const holds = (scope: string | undefined): boolean => scope !== undefined && credential.scopes.includes(scope);
  return credential.scheme === scheme.name && (holds(scheme.wildcardScope) || scopes.every(holds));
}
