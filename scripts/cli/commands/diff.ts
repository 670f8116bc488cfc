import { type Command, Option } from 'commander';
import { FORMATS } from '../../diff/formats.js';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';

type Flags = DocumentFlags & { format: keyof typeof FORMATS };

export default (program: Command): void => {
  withDocumentFlags(program.command('diff'))
    .description('show what changed for callers since a git ref, and fail on a break without a new major version')
    .argument('<git-ref>', 'the branch, tag or commit to compare the working tree with')
    .argument('[api...]', 'the APIs to compare (default: all of specs/)')
    .addOption(new Option('--format <format>', 'how to print').choices(Object.keys(FORMATS)).default('terminal'))
    .addHelpText(
      'after',
      `
Examples:
  paycontracts diff origin/main
  paycontracts diff v1.2.0 vendor/acme.yaml --format markdown > changes.md`,
    )
    .action(async (ref: string, apis: string[], flags: Flags) => {
      const { diff } = await import('../../diff/index.js');
      const diffs = await diff(ref, { ...bundleOptions(flags), apis });
      console.log(FORMATS[flags.format](ref, diffs));
      if (diffs.some(({ fails }) => fails)) process.exitCode = 1;
    });
};
