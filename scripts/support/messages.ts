import { isAbsolute, relative } from 'node:path';
import { distance } from 'fastest-levenshtein';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder is needed',
  EEXIST: 'a file stands where a folder is needed',
  ENAMETOOLONG: 'the name is too long',
};

/** A path as a user would type it: relative when it is inside the working folder. */
export function displayPath(path: string): string {
  const inside = relative(process.cwd(), path);
  return inside.startsWith('..') || isAbsolute(inside) ? path : inside || '.';
}

/** Why a file or network operation failed, in plain words. */
export function systemReason(error: unknown): string {
  const { code = '', message, cause } = error as NodeJS.ErrnoException;
  return REASONS[code] ?? (cause instanceof Error ? cause.message : message);
}

/** ` Did you mean x?` when one of the choices is close to what was typed, or else nothing. */
export function suggestion(typed: string, choices: Iterable<string>): string {
  let best = '';
  let bestDistance = Math.min(3, Math.ceil(typed.length / 3)) + 1;
  for (const choice of choices) {
    const away = choice.startsWith(`${typed}-`) ? 1 : distance(typed.toLowerCase(), choice.toLowerCase());
    if (away < bestDistance) [best, bestDistance] = [choice, away];
  }
  return best && ` Did you mean ${best}?`;
}

export function count(number: number, noun: string, plural = `${noun}s`): string {
  return `${number} ${number === 1 ? noun : plural}`;
}

/** Text from a document cannot steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, escapeCharacter);
}

/** Text from a document cannot pass for a further line of output. */
export function oneLine(text: string): string {
  return printable(text).replaceAll('\n', escapeCharacter);
}

function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Hears what a command has to say. */
export interface Reporter {
  info(text: string): void;
  warn(text: string): void;
}

export const SILENT: Reporter = { info() {}, warn() {} };

export const TERMINAL: Reporter = {
  info: (text) => console.log(printable(text)),
  warn: (text) => console.error(printable(text)),
};
