import type { Api } from '../../scripts/model/types.js';
import { credentialsTable } from '../../scripts/support/credentials-table.js';
import { printable } from '../../scripts/support/messages.js';
import { curlLine } from '../../scripts/support/shell.js';
import { Session } from '../http/session.js';
import { Inputs } from '../inputs/inputs.js';
import type { Credential } from '../run/credentials.js';
import { DEFAULT_TIMEOUT_MS } from '../run/target.js';
import { tokenPath } from './issuer.js';
import type { Mock } from './mock.js';

const MOST_SHOWN = 24;

/** Where the mock is, its credentials, and a first call. `file` is where every credential was written. */
export async function mockGreeting(api: Api, mock: Mock, origin: string, file?: string): Promise<string> {
  const { credentials, signingKey } = mock.credentials;
  const isFull = ({ label }: Credential): boolean => label === 'full';
  const narrow = credentials.filter((each) => !isFull(each) && !each.label.startsWith('all but '));
  const shown = [...credentials.filter(isFull), ...narrow.slice(0, MOST_SHOWN)];
  const extras: [string, string][] = [];
  for (const scheme of api.schemes.filter(({ name }) => shown.some((each) => each.scheme === name))) {
    const path = tokenPath(api, scheme);
    if (path) extras.push([`${scheme.name} token URL`, origin + path]);
  }
  if (signingKey) extras.push(['signing key', signingKey]);

  const curl = await firstCall(api, mock, origin + api.basePath);
  return printable(
    [
      `The ${api.name} mock is at ${origin}${api.basePath}`,
      credentialsTable({ shown, extras, total: credentials.length, file }),
      ...(curl ? [`Try it:\n  ${curl}`] : []),
      "Choose another documented reply with a header such as 'Prefer: code=404' or 'Prefer: example=<name>'.",
    ].join('\n\n'),
  );
}

/** The plainest operation that needs a credential, as a `curl` line. */
async function firstCall(api: Api, { credentials: file, issuer }: Mock, baseUrl: string): Promise<string | undefined> {
  const credentials = file.credentials
    .filter(({ label }) => label === 'full')
    .map((each) => {
      const isClient = typeof each.value === 'object' && 'clientId' in each.value;
      return isClient ? { ...each, value: issuer.tokenFor(each, each.scopes) } : each;
    });
  const target = { name: 'mock', baseUrl, fetch, credentials: { ...file, credentials }, timeoutMs: DEFAULT_TIMEOUT_MS };
  const session = new Session(api, { ...target, allowWrites: false, allowDestructive: false }, { seed: 1 });
  const [operation] = api.operations
    .filter((each) => session.keyring.usual(each))
    .map((each) => ({ each, cost: 4 * +(each.method !== 'GET') + 2 * +!each.security[0] + +each.path.includes('{') }))
    .sort((a, b) => a.cost - b.cost);
  if (!operation) return undefined;
  return curlLine(await session.prepare(new Inputs(session).example(operation.each)));
}
