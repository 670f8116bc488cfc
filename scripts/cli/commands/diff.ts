import { statSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { annotationsOf, FORMATS } from '../../diff/formats.js';
import { ACCEPTED_FILE } from '../../diff/report.js';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { annotate } from '../../support/annotations.js';
import { InputError } from '../../support/input-error.js';
import { TERMINAL } from '../../support/messages.js';

type Flags = DocumentFlags & { format: keyof typeof FORMATS; accept?: string };

/** A branch may share its name with a file, so only a document's ending, or a path that git would refuse, decides. */
function isFile(word: string, rest: string[]): boolean {
  return (
    /\.(ya?ml|json)$/i.test(word) ||
    (rest.length === 1 && /^\.{0,2}\//.test(word) && !!statSync(word, { throwIfNoEntry: false }))
  );
}

export default (program: Command): void => {
  withDocumentFlags(program.command('diff'))
    .description('show what changed for callers since a git ref or between two files, and fail on a break')
    .argument('<git-ref|old-file>', 'the branch, tag or commit to compare the working tree with, or the old document')
    .argument('[api...]', "names of APIs, or paths of documents (default: all of the project's); or the new document")
    .addOption(new Option('--format <format>', 'how to print').choices(Object.keys(FORMATS)).default('terminal'))
    .option('--accept <file>', `the breaks to let pass, each with its reason (default: ${ACCEPTED_FILE})`)
    .addHelpText(
      'after',
      `
Examples:
  paycontracts diff origin/main
  paycontracts diff old.yaml new.yaml
  paycontracts diff v1.2.0 vendor/acme.yaml --format markdown > changes.md`,
    )
    .action(async (old: string, apis: string[], flags: Flags) => {
      const { diff, diffFiles } = await import('../../diff/index.js');
      const options = { ...bundleOptions(flags), accept: flags.accept };
      const hasFiles = isFile(old, apis);
      if (hasFiles && apis.length !== 1)
        throw new InputError(`Give one document to compare ${old} with, or a git ref first.`);
      const diffs = hasFiles
        ? await diffFiles(old, apis[0] as string, options)
        : await diff(old, { ...options, apis, announce: TERMINAL.warn });
      console.log(FORMATS[flags.format](old, diffs));
      annotate(annotationsOf(old, diffs));
      if (diffs.some(({ fails }) => fails)) process.exitCode = 1;
    });
};
