import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import type { ApiSource } from '../../pipeline/sources.js';
import { InputError } from '../../support/input-error.js';
import { count, displayPath } from '../../support/messages.js';
import { ROOT } from '../../support/project.js';
import { announceApis } from '../terminal.js';
import { writeOnce } from '../write-once.js';

interface Options extends DocumentFlags {
  out?: string;
  generated?: string;
}

export default (program: Command): void => {
  withDocumentFlags(program.command('handlers <api>'))
    .description("write a starter file of handlers for an API's server; never overwrites")
    .option('--out <file>', 'the file to write (default: <api>-handlers.ts)')
    .option(
      '--generated <dir>',
      'the folder given to generate --out (default: as for generate, or @paycontracts/apis for a bundled API)',
    )
    .addHelpText('after', '\nExample:\n  paycontracts handlers inopay --out src/handlers.ts')
    .action(writeHandlers);
};

async function writeHandlers(nameOrPath: string, options: Options): Promise<void> {
  const { usualOut } = await import('../../pipeline/generate.js');
  const { loadApi } = await import('../../pipeline/spec-to-model.js');
  const { starterHandlers } = await import('../../../templates/server/starter.js');
  const selection = await announceApis({ ...bundleOptions(options), apis: [nameOrPath] });
  const [source] = selection.sources as [ApiSource];
  const { name, emit } = source;
  const { api } = await loadApi(source);
  const file = resolve(options.out ?? `${name}-handlers.ts`);
  const generated = resolve(options.generated ?? usualOut(selection));
  // A bundled API comes from its package, unless the project generates a copy of its own.
  const isPackaged =
    source.isOurs && options.generated === undefined && (!source.isListed || generated === join(ROOT, 'generated'));
  const folder = join(generated, name);
  const serverModule = isPackaged ? `@paycontracts/apis/${name}/server` : specifier(file, join(folder, 'server.js'));
  if (!writeOnce(file, starterHandlers(api, serverModule))) {
    throw new InputError(`${displayPath(file)} already exists and was left as it is. Give another file with --out.`);
  }
  console.log(`Wrote ${displayPath(file)} with ${count(api.operations.length, 'handler')}.`);
  if (emit && !emit.includes('server'))
    console.warn(`warning: add server to the emit list of ${name}, and run generate.`);
  else if (!isPackaged && !existsSync(folder))
    console.warn(
      `warning: it imports from ${displayPath(folder)}, which is not there. Run generate, or see --generated.`,
    );
}

function specifier(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, '/');
  return path.startsWith('../') || isAbsolute(path) ? path : `./${path}`;
}
