import { type Command, InvalidArgumentError } from 'commander';
import type { ConformFlags } from '../../../conformance/run/conform.js';
import { append, withDocumentFlags } from '../../pipeline/document-options.js';

function readWholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, such as 7.');
  return Number(text);
}

function readSeconds(text: string): number {
  if (!(Number(text) > 0 && Number(text) <= 600))
    throw new InvalidArgumentError('It must be seconds, above 0 and at most 600.');
  return Number(text);
}

function readPercent(text: string): number {
  if (!/^\d+(?:\.\d+)?%?$/.test(text) || Number.parseFloat(text) > 100)
    throw new InvalidArgumentError('It must be a percentage from 0 to 100.');
  return Number.parseFloat(text);
}

export default (program: Command): void => {
  const command = program
    .command('conform')
    .description('check that servers keep to the spec: Prism and the sandboxes, or any URL')
    .argument('[api...]', "names of APIs, or paths of documents (default: all of the project's)")
    .option('--url <url>', "check this server; it replaces the spec's server URL, base path included")
    .option('--har <file>', 'check recorded traffic offline, sending nothing; the report holds no values')
    .option('--credentials <file>', 'the credentials for --url, as `sandbox --credentials-out` writes them')
    .option('--header <header>', "send 'Name: value' with every request to --url (may be repeated)", append)
    .option('--allow-writes', 'also make records, and change and delete those; refused with a live key')
    .option('--allow-destructive', 'also change data that the run did not make, remove an account or end a credential')
    .option('--timeout <seconds>', 'how long to wait for each reply from --url (default: 10)', readSeconds)
    .option('--target <name>', 'only sandbox, prism, proxy or dredd (may be repeated)', append)
    .option('--operation <name>', 'only this operation, or `webhooks` (may be repeated)', append)
    .option('--check <name>', 'only this family, or checks with these words in their name (may be repeated)', append)
    .option('--skip <name>', 'leave out this family, or checks with these words (may be repeated)', append)
    .option(
      '--budget <requests>',
      'how many requests the search tries on each operation (default: 250)',
      readWholeNumber,
    )
    .option('--min-coverage <percent>', 'fail unless this share of the operations got a success', readPercent)
    .option('--strict', 'also fail where a server differs from a guess of ours')
    .option('--known <file>', 'accept the failures that this file lists')
    .option('--update-known', "write this run's failures to the file of --known")
    .option('--report <file>', 'write a .xml (JUnit), .json or .html report (may be repeated)', append)
    .option('--seed <number>', 'decides generated values, sequences and sandbox data', readWholeNumber, 1);
  withDocumentFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  paycontracts conform --report conformance.html
  paycontracts conform inopay --url http://127.0.0.1:4010/v1 --credentials credentials.json --allow-writes
  paycontracts conform inopay --har traffic.har --report shapes.json`,
    )
    .action(async (apis: string[], flags: ConformFlags & { har?: string }) => {
      if (flags.har !== undefined) {
        const { conformHar } = await import('../../../conformance/har/index.js');
        process.exitCode = await conformHar(apis, { ...flags, har: flags.har });
        return;
      }
      const { conform } = await import('../../../conformance/run/conform.js');
      process.exitCode = await conform(apis, flags, async (api) => {
        const { createSandbox, hasSandbox } = await import('../../../sandbox/index.js');
        return hasSandbox(api) ? () => createSandbox(api, { seed: flags.seed }) : undefined;
      });
    });
};
