import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { TERMINAL } from '../../support/messages.js';

export default (program: Command): void => {
  withDocumentFlags(program.command('lint'))
    .description("list a document's problems with file, line and column")
    .argument('[api...]', 'names under specs/, or paths of OpenAPI documents (default: all of specs/)')
    .addHelpText(
      'after',
      `
Exits with 1 on an error, which generate would refuse too. House rules apply under specs/ only.

Examples:
  paycontracts lint
  paycontracts lint vendor/acme.yaml`,
    )
    .action(async (apis: string[], flags: DocumentFlags) => {
      const { lint } = await import('../../pipeline/lint.js');
      if (!(await lint({ ...bundleOptions(flags), apis, reporter: TERMINAL }))) process.exitCode = 1;
    });
};
