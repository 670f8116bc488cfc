import type { Command } from 'commander';
import { TERMINAL } from '../../support/messages.js';

export default (program: Command): void => {
  program
    .command('init')
    .description(
      "find the project's OpenAPI documents, or write a starter, and write paycontracts.yaml; never overwrites",
    )
    .option('--github', 'also add a GitHub Actions workflow that lints, checks, diffs and builds the site')
    .addHelpText('after', '\nExample:\n  paycontracts init --github')
    .action(async ({ github }: { github?: boolean }) => {
      const { init } = await import('../init/index.js');
      init({ root: process.cwd(), github, reporter: TERMINAL });
    });
};
