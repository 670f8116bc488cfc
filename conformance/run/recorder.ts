import type { Pointer } from '../../templates/runtime/conventions.js';
import type { Masker } from '../http/masker.js';
import type { Family, Result, Verdict } from './results.js';
import { Mismatch, Skip } from './verdicts.js';

export interface Subject {
  operation: string;
  family: Family;
  check: string;
  pointer: Pointer;
}

/** Runs checks and keeps their results, with secrets masked. */
export class Recorder {
  readonly results: Result[] = [];

  constructor(
    private readonly masker: Masker,
    private readonly onResult?: (result: Result) => void,
  ) {}

  /** The check passes unless it throws `Mismatch` or `Skip`. */
  async record(subject: Subject, check: () => unknown): Promise<Result> {
    let verdict: Verdict = { outcome: 'passed' };
    try {
      await check();
    } catch (error) {
      verdict = this.verdictOf(error);
    }
    const result = { ...subject, ...verdict };
    this.results.push(result);
    this.onResult?.(result);
    return result;
  }

  skip(subject: Subject, reason: string): Promise<Result> {
    return this.record(subject, () => Promise.reject(new Skip(reason)));
  }

  private verdictOf(error: unknown): Verdict {
    const { masker } = this;
    if (error instanceof Skip) return { outcome: 'not-applicable', reason: masker.text(error.message) };
    if (!(error instanceof Mismatch)) throw error;
    const { expected, actual, exchange } = error;
    const curl = exchange && masker.curl(exchange);
    const reply = exchange ? masker.reply(exchange) : 'nothing';
    return { outcome: 'failed', expected: masker.text(expected), actual: actual ? masker.text(actual) : reply, curl };
  }
}
