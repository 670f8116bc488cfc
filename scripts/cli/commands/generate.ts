import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { TERMINAL } from '../../support/messages.js';

export default (program: Command): void => {
  withDocumentFlags(program.command('generate'))
    .description('lint, bundle and write a client, server stub and validators for each API')
    .argument('[api...]', 'names under specs/, or paths of OpenAPI documents (default: all of specs/)')
    .option('--out <dir>', 'where to write (default: generated)')
    .option('--watch', 'keep running, and redo an API when one of its files is saved')
    .addHelpText(
      'after',
      `
Examples:
  paycontracts generate
  paycontracts generate inopay --watch
  paycontracts generate vendor/acme.yaml --overlay acme.overlay.yaml --out src/payments`,
    )
    .action(async (apis: string[], flags: DocumentFlags & { out?: string; watch?: boolean }) => {
      const options = { ...bundleOptions(flags), apis, out: flags.out, reporter: TERMINAL };
      if (flags.watch) await (await import('../../pipeline/watch.js')).watch(options);
      else await (await import('../../pipeline/generate.js')).generate(options);
    });
};
