import { writeFileSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import type { CredentialsFile, Listening } from '../../sandbox/index.js';
import { InputError } from '../input-error.js';
import { suggestion, systemReason } from '../messages.js';

interface Flags {
  port: number;
  seed: number;
  credentialsOut?: string;
  empty?: boolean;
  rateLimits: boolean;
  allowRemoteWebhooks?: boolean;
}

const SHOWN_CREDENTIALS = 3;

function wholeNumberUpTo(most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > most)
      throw new InvalidArgumentError(`Give a whole number from 0 to ${most}.`);
    return Number(text);
  };
}

export default (program: Command): void => {
  program
    .command('sandbox')
    .description('serve a stateful imitation of a provider on loopback')
    .argument('<api>', 'the provider to imitate')
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumberUpTo(65_535), 0)
    .option('--credentials-out <file>', 'write every test credential in the file that conform reads')
    .option('--seed <n>', 'the same seed gives the same credentials and ids', wholeNumberUpTo(2 ** 32), 1)
    .option('--empty', 'start without sample records')
    .option('--no-rate-limits', "turn the provider's rate limits off")
    .option('--allow-remote-webhooks', 'deliver webhooks to any address, not only loopback')
    .addHelpText('after', '\nExample:\n  paycontracts sandbox inopay --port 4010 --credentials-out credentials.json')
    .action(serve);
};

async function serve(api: string, { port, credentialsOut, rateLimits, ...options }: Flags): Promise<void> {
  const { createSandbox, hasSandbox, sandboxNames } = await import('../../sandbox/index.js');
  if (!hasSandbox(api)) {
    const hint = suggestion(api, sandboxNames) || ` Give one of ${sandboxNames.join(', ')}; for a document, use mock.`;
    throw new InputError(`There is no sandbox named ${JSON.stringify(api)}.${hint}`);
  }
  const sandbox = await createSandbox(api, { ...options, rateLimits: rateLimits ? undefined : false });
  const listening = await sandbox.listen(port, { ownsProcess: true }).catch((error: unknown) => {
    throw new InputError(`Cannot listen on port ${port}: ${systemReason(error)}`);
  });
  try {
    if (credentialsOut)
      writeFileSync(credentialsOut, `${JSON.stringify(listening.credentials, null, 2)}\n`, { mode: 0o600 });
  } catch (error) {
    await listening.close();
    throw new InputError(`Cannot write ${credentialsOut}: ${systemReason(error)}`);
  }
  console.log(greeting(api, listening, credentialsOut));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void listening.close());
}

function greeting(api: string, { url, credentials, curl }: Listening, file: string | undefined): string {
  const hidden = credentials.credentials.length - SHOWN_CREDENTIALS;
  const rest =
    hidden > 0
      ? [`  and ${hidden} more for scope tests, ${file ? `in ${file}` : 'which --credentials-out writes'}`]
      : [];
  return [
    `The ${api} sandbox is at ${url}`,
    '',
    'Test credentials:',
    ...credentialLines(credentials),
    ...rest,
    '',
    'Try it:',
    `  ${curl}`,
    '',
    'See what the outside world can be made to do:',
    `  curl ${credentials.controlUrl}/triggers`,
  ].join('\n');
}

function credentialLines({ credentials, signingKey, webhookSecret }: CredentialsFile): string[] {
  const rows = credentials
    .slice(0, SHOWN_CREDENTIALS)
    .map(({ scheme, label, value }) => [
      `${scheme} (${label})`,
      typeof value === 'string' ? value : JSON.stringify(value),
    ]);
  if (signingKey) rows.push(['signing key', signingKey]);
  if (webhookSecret) rows.push(['webhook secret', webhookSecret]);
  const width = Math.max(...rows.map(([name = '']) => name.length));
  return rows.map(([name = '', value]) => `  ${name.padEnd(width)}  ${value}`);
}
