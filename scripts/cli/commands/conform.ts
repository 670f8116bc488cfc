import { type Command, InvalidArgumentError } from 'commander';
import type { ConformFlags } from '../../../conformance/run/conform.js';
import { append, withDocumentFlags } from '../../pipeline/document-options.js';

function readSeed(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, such as 7.');
  return Number(text);
}

function readSeconds(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 600))
    throw new InvalidArgumentError('It must be seconds, above 0 and at most 600.');
  return Number(text);
}

export default (program: Command): void => {
  const command = program
    .command('conform')
    .description('check that servers keep to the spec: Prism and the sandboxes, or any URL')
    .argument('[api...]', 'names under specs/ or paths of documents; all of specs/ by default')
    .option('--url <url>', "check this server; it replaces the spec's server URL, base path included")
    .option('--credentials <file>', 'the credentials for --url, as `sandbox --credentials-out` writes them')
    .option('--allow-writes', 'also call operations that change something; refused with a live key')
    .option('--allow-destructive', 'also call those that remove an account or end a credential')
    .option('--timeout <seconds>', 'how long to wait for each reply from --url (default: 10)', readSeconds)
    .option('--target <name>', 'only sandbox, prism, proxy or dredd (may be repeated)', append)
    .option('--operation <name>', 'only this operation, or `webhooks` (may be repeated)', append)
    .option('--report <file>', 'write a .xml (JUnit), .json or .html report (may be repeated)', append)
    .option('--seed <number>', 'decides page sizes, records and sandbox data', readSeed, 1);
  withDocumentFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  paycontracts conform --report conformance.html
  paycontracts conform inopay --url http://127.0.0.1:4010/v1 --credentials credentials.json --allow-writes`,
    )
    .action(async (apis: string[], flags: ConformFlags) => {
      const { conform } = await import('../../../conformance/run/conform.js');
      process.exitCode = await conform(apis, flags, async (api) => {
        const { createSandbox, hasSandbox } = await import('../../../sandbox/index.js');
        return hasSandbox(api) ? () => createSandbox(api, { seed: flags.seed }) : undefined;
      });
    });
};
