import type { Command } from 'commander';
import type { Listening } from '../../../sandbox/index.js';
import { credentialsTable } from '../../support/credentials-table.js';
import { InputError } from '../../support/input-error.js';
import { suggestion } from '../../support/messages.js';
import { cannotListen, type ServingFlags, wholeNumberUpTo, withServingFlags, writeCredentials } from '../serving.js';

interface Flags extends ServingFlags {
  seed: number;
  empty?: boolean;
  allowRemoteWebhooks?: boolean;
  forwardTo?: string;
  quiet?: boolean;
}

const SHOWN_CREDENTIALS = 3;
const MAX_UNREAD_BYTES = 1024 * 1024;
const EXAMPLES = `
Examples:
  paycontracts sandbox bbpay --port 4010 --forward-to http://localhost:3000/webhooks
  paycontracts sandbox inopay --quiet --credentials-out credentials.json`;

export default (program: Command): void => {
  withServingFlags(program.command('sandbox'))
    .description('serve a stateful imitation of a provider on loopback')
    .argument('<api>', 'the provider to imitate')
    .option('--seed <n>', 'the same seed gives the same credentials and ids', wholeNumberUpTo(2 ** 32), 1)
    .option('--empty', 'start without sample records')
    .option('--forward-to <url>', 'send every webhook to this URL')
    .option('--quiet', 'print no line for each request and webhook')
    .option('--allow-remote-webhooks', 'deliver webhooks to any address, not only loopback')
    .addHelpText('after', EXAMPLES)
    .action(serve);
};

async function serve(api: string, { port, credentialsOut, rateLimits, quiet, ...options }: Flags): Promise<void> {
  const { ControlError, createSandbox, hasSandbox, sandboxNames } = await import('../../../sandbox/index.js');
  if (!hasSandbox(api)) {
    const hint = suggestion(api, sandboxNames) || ` Give one of ${sandboxNames.join(', ')}; for a document, use mock.`;
    throw new InputError(`There is no sandbox named ${JSON.stringify(api)}.${hint}`);
  }
  const sandbox = await createSandbox(api, {
    ...options,
    rateLimits: rateLimits ? undefined : false,
    log: quiet ? undefined : printLine,
  }).catch((error: unknown) => {
    throw error instanceof ControlError ? new InputError(`Cannot use --forward-to. ${error.message}.`) : error;
  });
  const listening = await sandbox.listen(port, { ownsProcess: true }).catch(cannotListen(port));
  try {
    if (credentialsOut !== undefined) writeCredentials(credentialsOut, listening.credentials);
  } catch (error) {
    await listening.close();
    throw error;
  }
  // A reader that leaves, as `head` does, must not end the sandbox.
  process.stdout.on('error', () => {});
  console.log(greeting(api, listening, credentialsOut));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => void listening.close());
}

/** Drops lines rather than keep them without end for a pipe that nobody reads. */
function printLine(line: string): void {
  if (process.stdout.writableLength < MAX_UNREAD_BYTES) process.stdout.write(`${line}\n`);
}

function greeting(api: string, { url, credentials, curl }: Listening, file: string | undefined): string {
  const { credentials: all, signingKey, webhookSecret } = credentials;
  const extras = [
    ['signing key', signingKey],
    ['webhook secret', webhookSecret],
  ] as const;
  return [
    `The ${api} sandbox is at ${url}`,
    '',
    credentialsTable({ shown: all.slice(0, SHOWN_CREDENTIALS), extras, total: all.length, file }),
    '',
    'Try it:',
    `  ${curl}`,
    '',
    'See what the outside world can be made to do:',
    `  curl ${credentials.controlUrl}/triggers`,
    '',
    'Start afresh:',
    `  curl -X POST ${credentials.controlUrl}/reset`,
  ].join('\n');
}
