import { invalidField } from '../core/invalid-field.js';

/** A cursor names a position in the list, which no later order can shift. */
export function encodeCursor(before: number): string {
  return Buffer.from(`before:${before}`).toString('base64url');
}

export function decodeCursor(cursor: string): number {
  const before = Number(/^before:(\d{1,15})$/.exec(Buffer.from(cursor, 'base64url').toString())?.[1]);
  // Decoding skips characters that are not base64, so a damaged cursor shows only when it is written again.
  if (before > 0 && encodeCursor(before) === cursor) return before;
  throw invalidField('cursor', 'format', 'must be the X-Cursor-Next or X-Cursor-Prev of an earlier page');
}
