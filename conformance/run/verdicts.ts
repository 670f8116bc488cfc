import type { Exchange } from '../http/read-reply.js';

/** Thrown by a check that does not apply, or has too little data to tell. The message is the reason. */
export class Skip extends Error {
  override readonly name = 'Skip';
}

/** Thrown by a check that failed. Without `actual`, the report shows the reply itself. */
export class Mismatch extends Error {
  override readonly name = 'Mismatch';

  constructor(
    readonly expected: string,
    readonly exchange: Exchange | undefined,
    readonly actual?: string,
  ) {
    super(`Expected ${expected}`);
  }
}
