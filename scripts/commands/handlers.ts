import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../input-error.js';
import { count, displayPath, systemReason } from '../messages.js';
import { defaultOut } from '../project.js';

interface Options {
  out?: string;
  generated?: string;
}

export default (program: Command): void => {
  program
    .command('handlers <api>')
    .description("write a starter file of handlers for an API's server; never overwrites")
    .option('--out <file>', 'the file to write (default: <api>-handlers.ts)')
    .option('--generated <dir>', 'the folder given to generate --out (default: the package @paycontracts/apis)')
    .addHelpText('after', '\nExample:\n  paycontracts handlers inopay --out src/handlers.ts')
    .action(writeHandlers);
};

async function writeHandlers(nameOrPath: string, options: Options): Promise<void> {
  const { findSource } = await import('../sources.js');
  const { loadApi } = await import('../load-api.js');
  const { starterHandlers } = await import('../../templates/server-starter.js');
  const { name, isOurs } = findSource(nameOrPath);
  const { api } = await loadApi(nameOrPath);
  const file = resolve(options.out ?? `${name}-handlers.ts`);
  const serverModule =
    isOurs && options.generated === undefined
      ? `@paycontracts/apis/${name}/server`
      : specifier(file, resolve(join(options.generated ?? defaultOut(), name, 'server.js')));
  writeOnce(file, starterHandlers(api, serverModule));
  console.log(`Wrote ${displayPath(file)} with ${count(api.operations.length, 'handler')}.`);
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
