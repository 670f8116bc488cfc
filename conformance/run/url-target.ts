import type { Api } from '../../scripts/model/types.js';
import { InputError } from '../../scripts/support/input-error.js';
import { schemeNamed } from '../http/keyring.js';
import { connectControl } from './control-client.js';
import { type CredentialsFile, isHttpUrl, type StoredCredential, secretOf } from './credentials.js';
import { DEFAULT_TIMEOUT_MS, type Target } from './target.js';

export interface UrlOptions {
  url: string;
  credentials: CredentialsFile;
  headers?: Record<string, string>;
  allowWrites?: boolean;
  allowDestructive?: boolean;
  timeoutMs?: number;
}

// How most providers mark a live key, for specs that do not say.
const LIVE_MARK = /^(?:[a-z]+[_-])?(?:live|prod)[_-]/i;

/** A server that is not ours. It refuses at once, before any request, to write where that could move real money. */
export async function urlTarget(api: Api, options: UrlOptions): Promise<Target> {
  const { credentials, allowWrites = false, allowDestructive = false, timeoutMs = DEFAULT_TIMEOUT_MS } = options;
  const baseUrl = checkedUrl(options.url);
  if (allowDestructive && !allowWrites) throw new InputError('--allow-destructive needs --allow-writes as well.');
  if (allowWrites) refuseLiveWrites(api, baseUrl, credentials, options.headers);

  const { controlUrl } = credentials;
  const control = controlUrl ? await connectControl(controlUrl, timeoutMs) : undefined;
  const canTell = api.schemes.some(({ keyPrefixes }) => keyPrefixes);
  const unprovenSchemes =
    canTell && !control ? api.schemes.filter(({ keyPrefixes }) => !keyPrefixes).map(({ name }) => name) : [];
  return {
    name: baseUrl,
    baseUrl,
    credentials,
    headers: options.headers,
    allowWrites,
    allowDestructive,
    unprovenSchemes,
    timeoutMs,
    control,
  };
}

function checkedUrl(text: string): string {
  if (!isHttpUrl(text)) throw new InputError('--url must be an http or https URL, such as http://127.0.0.1:4010/v1.');
  const { username, password, search, hash, origin, pathname } = new URL(text);
  if (username || password)
    throw new InputError('--url must hold no user name or password. Put them in the credentials file.');
  if (search || hash) throw new InputError("--url is the API's base URL, so it has no query or fragment.");
  return origin + pathname.replace(/\/+$/, '');
}

export function liveCredential(api: Api, { credentials }: CredentialsFile): StoredCredential | undefined {
  const prefixes = api.schemes.flatMap(({ keyPrefixes }) => keyPrefixes ?? []);
  return credentials.find((credential) => {
    const secret = secretOf(credential);
    // One prefix may begin with the other, as in `key_` and `key_test_`.
    const isLive = prefixes.some(
      ({ live, test }) => secret.startsWith(live) && !(test.length > live.length && secret.startsWith(test)),
    );
    return isLive || LIVE_MARK.test(secret);
  });
}

function refuseLiveWrites(
  api: Api,
  baseUrl: string,
  file: CredentialsFile,
  headers: Record<string, string> = {},
): void {
  const refuse = (reason: string): never => {
    throw new InputError(
      `Refusing to write: ${reason}. Use test credentials, or leave out --allow-writes to only read.`,
    );
  };
  const [header] =
    Object.entries(headers).find(([, value]) => value.split(' ').some((word) => LIVE_MARK.test(word))) ?? [];
  if (header) refuse(`the header ${header} holds a live key`);
  const live = liveCredential(api, file);
  if (live) refuse(`credentials[${file.credentials.indexOf(live)}] is a live key`);
  for (const [index, credential] of file.credentials.entries()) {
    const prefix = schemeNamed(api, credential.scheme).keyPrefixes?.test;
    if (prefix && !secretOf(credential).startsWith(prefix))
      refuse(`credentials[${index}] does not start with ${prefix}, so it may be live`);
  }
  if (file.credentials.some(({ scheme }) => schemeNamed(api, scheme).keyPrefixes)) return;
  // With no key to tell by, the host decides.
  const server = api.servers.find(({ url }) => URL.canParse(url) && new URL(url).host === new URL(baseUrl).host);
  const words = `${server?.description} ${server?.url}`;
  if (/\b(?:live|prod(?:uction)?)\b/i.test(words) && !/test|sandbox/i.test(words))
    refuse('the spec lists that host as production');
}
