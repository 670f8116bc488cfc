import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { annotate } from '../../support/annotations.js';
import { InputError } from '../../support/input-error.js';
import { count, displayPath, TERMINAL } from '../../support/messages.js';
import { shellWord } from '../../support/shell.js';
import { announceApis } from '../terminal.js';

type Flags = DocumentFlags & { out?: string };

export default (program: Command): void => {
  withDocumentFlags(program.command('check'))
    .description('fail if generated code is out of date, naming each stale file')
    .argument('[api...]', "as given to generate (default: all of the project's)")
    .option('--out <dir>', 'the folder to check (default: out in paycontracts.yaml, or generated)')
    .addHelpText(
      'after',
      `
Examples:
  paycontracts check
  paycontracts check vendor/acme.yaml --out src/payments`,
    )
    .action(async (apis: string[], flags: Flags) => {
      const { findStaleFiles } = await import('../../pipeline/check.js');
      const { usualOut } = await import('../../pipeline/generate.js');
      const request = { ...bundleOptions(flags), apis };
      const selection = await announceApis(request);
      const stale = await findStaleFiles({ ...request, project: selection.project, out: flags.out });
      if (stale.length === 0) return TERMINAL.info(`${flags.out ?? displayPath(usualOut(selection))} is up to date.`);
      const command = generateCommand(apis, flags);
      annotate(
        stale.map(({ path, reason }) => ({
          severity: 'error',
          title: 'Stale output',
          message: `${displayPath(path)}: ${reason}. To fix: ${command}`,
          place: path,
        })),
      );
      const lines = stale.map(({ path, reason }) => `${displayPath(path)}: ${reason}`);
      const summary = `${count(stale.length, 'stale file')}. To fix: ${command}`;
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
  return ['npx paycontracts generate', ...args.map(shellWord)].join(' ');
}
