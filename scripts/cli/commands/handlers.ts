import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { bundleOptions, type DocumentFlags, withDocumentFlags } from '../../pipeline/document-options.js';
import { InputError } from '../../support/input-error.js';
import { count, displayPath, systemReason } from '../../support/messages.js';
import { defaultOut } from '../../support/project.js';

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
      'the folder given to generate --out (default: generated, or @paycontracts/apis for a name)',
    )
    .addHelpText('after', '\nExample:\n  paycontracts handlers inopay --out src/handlers.ts')
    .action(writeHandlers);
};

async function writeHandlers(nameOrPath: string, options: Options): Promise<void> {
  const { findSource } = await import('../../pipeline/sources.js');
  const { loadApi } = await import('../../pipeline/spec-to-model.js');
  const { starterHandlers } = await import('../../../templates/server/starter.js');
  const { name, isOurs } = findSource(nameOrPath);
  const { api } = await loadApi(nameOrPath, bundleOptions(options));
  const file = resolve(options.out ?? `${name}-handlers.ts`);
  const isPackaged = isOurs && options.generated === undefined;
  const folder = resolve(options.generated ?? defaultOut(), name);
  const serverModule = isPackaged ? `@paycontracts/apis/${name}/server` : specifier(file, join(folder, 'server.js'));
  writeOnce(file, starterHandlers(api, serverModule));
  console.log(`Wrote ${displayPath(file)} with ${count(api.operations.length, 'handler')}.`);
  if (!isPackaged && !existsSync(folder))
    console.warn(
      `warning: it imports from ${displayPath(folder)}, which is not there. Run generate, or see --generated.`,
    );
}

function specifier(from: string, to: string): string {
  const path = relative(dirname(from), to).replaceAll(sep, '/');
  return path.startsWith('../') || isAbsolute(path) ? path : `./${path}`;
}

function writeOnce(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') {
      throw new InputError(`${displayPath(file)} already exists and was left as it is. Give another file with --out.`);
    }
    throw new InputError(`Cannot write ${displayPath(file)}: ${systemReason(error)}.`);
  }
}
