import type { Command } from 'commander';
import { count, displayPath, TERMINAL } from '../../support/messages.js';

export default (program: Command): void => {
  program
    .command('docs')
    .description('build a static site that compares the APIs and has a reference for each')
    .option('--out <dir>', 'where to write', 'site')
    .addHelpText(
      'after',
      `
Example:
  paycontracts docs --out public/payments`,
    )
    .action(async ({ out }: { out: string }) => {
      const { buildSite } = await import('../../site/index.js');
      const { apis, frontPage } = await buildSite({ out });
      TERMINAL.info(`Built the site for ${count(apis.length, 'API')}. Open ${displayPath(frontPage)}`);
    });
};
