import type { Api } from '../../scripts/model/types.js';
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
  const rows = shown.map(({ scheme, label, value }) => [
    `${scheme} (${label})`,
    typeof value === 'string' ? value : JSON.stringify(value),
  ]);
  for (const scheme of api.schemes.filter(({ name }) => shown.some((each) => each.scheme === name))) {
    const path = tokenPath(api, scheme);
    if (path) rows.push([`${scheme.name} token URL`, origin + path]);
  }
  if (signingKey) rows.push(['signing key', signingKey]);
  const width = Math.max(...rows.map(([name = '']) => name.length));
  const lines = rows.map(([name = '', value]) => `  ${name.padEnd(width)}  ${value}`);
  const hidden = credentials.length - shown.length;
  if (hidden > 0) lines.push(`  and ${hidden} more, ${file ? `in ${file}` : 'which --credentials-out writes'}`);

  const curl = await firstCall(api, mock, origin + api.basePath);
  return printable(
    [
      `The ${api.name} mock is at ${origin}${api.basePath}`,
      lines.length > 0 ? `Test credentials:\n${lines.join('\n')}` : 'It needs no credentials.',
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
  const { method, url, headers, body } = await session.prepare(new Inputs(session).example(operation.each));
  const words = [
    ...(method === 'GET' ? [] : ['-X', method]),
    url,
    ...Object.entries(headers).flatMap(([name, value]) => ['-H', `${name}: ${value}`]),
    ...(body === undefined ? [] : ['--data-raw', body]),
  ];
  return `curl ${words.map(shellWord).join(' ')}`;
}
