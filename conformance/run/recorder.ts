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

export interface Policy {
  /** Whether the user wants the check run. */
  wants?(subject: Pick<Subject, 'family' | 'check'>): boolean;
  /** Why a mismatch only departs from a guess of ours, if so. */
  guessBehind?(subject: Subject, mismatch: Mismatch): string | undefined;
  /** Such a mismatch fails too. */
  strict?: boolean;
}

export const LEFT_OUT = 'it was left out by --check or --skip';

/** Runs checks and keeps their results, with secrets masked. */
export class Recorder {
  readonly results: Result[] = [];

  constructor(
    private readonly masker: Masker,
    private readonly onResult?: (result: Result) => void,
    private readonly policy: Policy = {},
  ) {}

  /** The check passes unless it throws `Mismatch` or `Skip`. */
  async record(subject: Subject, check: () => unknown): Promise<Result> {
    let verdict: Verdict = { outcome: 'passed' };
    try {
      if (this.policy.wants?.(subject) === false) throw new Skip(LEFT_OUT);
      await check();
    } catch (error) {
      verdict = this.verdictOf(subject, error);
    }
    const result = { ...subject, ...verdict };
    this.results.push(result);
    this.onResult?.(result);
    return result;
  }

  skip(subject: Subject, reason: string): Promise<Result> {
    return this.record(subject, () => Promise.reject(new Skip(reason)));
  }

  private verdictOf(subject: Subject, error: unknown): Verdict {
    const { masker, policy } = this;
    if (error instanceof Skip) return { outcome: 'not-applicable', reason: masker.text(error.message) };
    if (!(error instanceof Mismatch)) throw error;
    const { expected, actual, exchange, grounds } = error;
    const reply = exchange ? masker.reply(exchange) : 'nothing';
    const hasCrashed = exchange !== undefined && exchange.status >= 500;
    const guess = hasCrashed ? undefined : policy.guessBehind?.(subject, error);
    return {
      outcome: guess && !policy.strict ? 'differs' : 'failed',
      expected: masker.text(expected),
      actual: actual ? masker.text(actual) : reply,
      cause: hasCrashed
        ? `Answers ${withoutParticulars(reply)}`
        : masker.text(grounds.cause ?? `Fails the check "${subject.check}"`),
      guess,
      before: grounds.before?.map((each) => masker.curl(each)),
      curl: exchange && masker.curl(exchange),
      masked: exchange && masker.masksIn(exchange.request),
    };
  }
}

/** Server errors that differ only in their ids and times have one cause. */
function withoutParticulars(reply: string): string {
  return reply.slice(0, 4) + reply.slice(4, 160).replace(/[\w-]*\d[\w:.-]*/g, '…');
}
