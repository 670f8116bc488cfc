import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { InputError } from '../../support/input-error.js';
import { count, displayPath, shellWord, TERMINAL } from '../../support/messages.js';
import { defaultOut, isInRepository } from '../../support/project.js';

type Flags = DocumentFlags & { out?: string };

export default (program: Command): void => {
  withDocumentFlags(program.command('check'))
    .description('fail if generated code is out of date, naming each stale file')
    .argument('[api...]', 'as given to generate (default: all of specs/)')
    .option('--out <dir>', 'the folder to check (default: generated)')
    .addHelpText(
      'after',
      `
Examples:
  paycontracts check
  paycontracts check vendor/acme.yaml --out src/payments`,
    )
    .action(async (apis: string[], flags: Flags) => {
      const { findStaleFiles } = await import('../../pipeline/check.js');
      const stale = await findStaleFiles({ ...bundleOptions(flags), apis, out: flags.out });
      if (stale.length === 0) return TERMINAL.info(`${flags.out ?? displayPath(defaultOut())} is up to date.`);
      const lines = stale.map(({ path, reason }) => `${displayPath(path)}: ${reason}`);
      const summary = `${count(stale.length, 'stale file')}. To fix: ${generateCommand(apis, flags)}`;
      throw new InputError([...lines, summary].join('\n'), 1);
    });
};

function generateCommand(apis: string[], { out, overlay = [], allowRemote }: Flags): string {
  const args = [
    ...apis,
    ...(out ? ['--out', out] : []),
    ...overlay.flatMap((file) => ['--overlay', file]),
    ...(allowRemote ? ['--allow-remote'] : []),
  ];
  if (args.length === 0 && isInRepository()) return 'npm run generate';
  return ['npx paycontracts generate', ...args.map(shellWord)].join(' ');
}
