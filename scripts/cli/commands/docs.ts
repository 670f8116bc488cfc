import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { count, displayPath, TERMINAL } from '../../support/messages.js';
import { announceApis } from '../terminal.js';

export default (program: Command): void => {
  withDocumentFlags(program.command('docs'))
    .description('build a static site that compares the APIs and has a reference for each')
    .argument('[api...]', "names of APIs, or paths of OpenAPI documents (default: all of the project's)")
    .option('--out <dir>', 'where to write (default: site)')
    .addHelpText(
      'after',
      `
Examples:
  paycontracts docs
  paycontracts docs --out public/payments`,
    )
    .action(async (names: string[], flags: DocumentFlags & { out?: string }) => {
      const { buildSite } = await import('../../site/index.js');
      const request = { ...bundleOptions(flags), apis: names };
      const { project } = await announceApis(request);
      const { apis, frontPage } = await buildSite({ ...request, project, out: flags.out });
      TERMINAL.info(`Built the site for ${count(apis.length, 'API')}. Open ${displayPath(frontPage)}`);
    });
};
