import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { ANNOTATING, announceApis } from '../terminal.js';

export default (program: Command): void => {
  withDocumentFlags(program.command('lint'))
    .description("list a document's problems with file, line and column")
    .argument('[api...]', "names of APIs, or paths of OpenAPI documents (default: all of the project's)")
    .addHelpText(
      'after',
      `
Exits with 1 on an error.
Your redocly.yaml applies. For the house rules, give the API rules: house in paycontracts.yaml.

Examples:
  paycontracts lint
  paycontracts lint vendor/acme.yaml`,
    )
    .action(async (apis: string[], flags: DocumentFlags) => {
      const { lint } = await import('../../pipeline/lint.js');
      const request = { ...bundleOptions(flags), apis };
      const { project } = await announceApis(request);
      if (!(await lint({ ...request, project, reporter: ANNOTATING }))) process.exitCode = 1;
    });
};
