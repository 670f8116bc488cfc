import type { Pointer } from '../../templates/runtime/conventions.js';
import type { Exchange } from '../http/read-reply.js';

/** Thrown by a check that does not apply, or has too little data to tell. The message is the reason. */
export class Skip extends Error {
  override readonly name = 'Skip';
}

export interface Grounds {
  /** What failures with one root share, so that a report shows them as one finding. */
  cause?: string;
  /** The facts of the spec that the expectation rests on. If each is marked as unconfirmed, it is only a guess. */
  restsOn?: Pointer[];
  /** Why the expectation is our own choice, where the spec does not state it. */
  guess?: string;
  /** The requests that led up to it. */
  before?: Exchange[];
}

/** Thrown by a check that failed. Without `actual`, the report shows the reply itself. */
export class Mismatch extends Error {
  override readonly name = 'Mismatch';
  grounds: Grounds = {};

  constructor(
    readonly expected: string,
    readonly exchange: Exchange | undefined,
    readonly actual?: string,
  ) {
    super(`Expected ${expected}`);
  }

  /** What is already known of it stays. */
  given(grounds: Grounds): this {
    this.grounds = { ...grounds, ...this.grounds };
    return this;
  }
}

/** Runs a step, and adds to what is known of a mismatch that it throws. */
export async function onGrounds<T>(grounds: Grounds, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof Mismatch ? error.given(grounds) : error;
  }
}

export function ignoreSkip(error: unknown): undefined {
  if (error instanceof Skip) return undefined;
  throw error;
}

/** For a step whose failure another check reports. */
export function ignoreVerdict(error: unknown): undefined {
  return error instanceof Mismatch ? undefined : ignoreSkip(error);
}
