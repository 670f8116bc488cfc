import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../support/input-error.js';
import { displayPath, systemReason } from '../support/messages.js';

/** Writes a file that is the user's from then on. Gives false, and changes nothing, if it is there already. */
export function writeOnce(file: string, text: string): boolean {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new InputError(`Cannot write ${displayPath(file)}: ${systemReason(error)}.`);
  }
}
