import { basename, dirname, extname } from 'node:path';

/** Base names that say what a file is, and not which API it describes. */
const GENERIC = /^(openapi|swagger|api|spec|index)$/i;

/** The text as the name of an output folder: not hidden, portable, and not needed for something else there. */
export function folderName(text: string): string {
  const name = text
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}._ -]+/gu, '-')
    .replace(/^[._ -]+|[. -]+$/g, '');
  return /^(node_modules|package\.json)?$/i.test(name) ? `${name}-api`.replace(/^-/, '') : name;
}

export function nameAfterFile(file: string): string {
  return folderName(basename(file, extname(file)));
}

/** The name of its folder for a file such as `ledger/openapi.yaml`, and otherwise its own. */
export function tellingName(file: string): string {
  const name = nameAfterFile(file);
  return GENERIC.test(name) ? folderName(basename(dirname(file))) : name;
}
