import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { ANNOTATING, announceApis } from '../terminal.js';

export default (program: Command): void => {
  withDocumentFlags(program.command('generate'))
    .description('lint, bundle and write a client, server stub and validators for each API')
    .argument('[api...]', "names of APIs, or paths of OpenAPI documents (default: all of the project's)")
    .option('--out <dir>', 'where to write (default: out in paycontracts.yaml, or generated)')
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
      const request = { ...bundleOptions(flags), apis };
      const { project } = await announceApis(request);
      const options = { ...request, project, out: flags.out, reporter: ANNOTATING };
      if (flags.watch) await (await import('../../pipeline/watch.js')).watch(options);
      else await (await import('../../pipeline/generate.js')).generate(options);
    });
};
