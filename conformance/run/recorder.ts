import type { Pointer } from '../../templates/runtime/conventions.js';
import { kindOfRefusal } from '../checks/refusals.js';
import type { Masker } from '../http/masker.js';
import type { Exchange } from '../http/read-reply.js';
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
        ? masker.text(`Answers ${kindOfCrash(exchange, reply)}`)
        : masker.text(grounds.cause ?? `Fails the check "${subject.check}"`),
      guess,
      before: grounds.before?.map((each) => masker.curl(each)),
      curl: exchange && masker.curl(exchange),
      masked: exchange && masker.masksIn(exchange.request),
    };
  }
}

/** Server errors with one code, or that differ only in their ids and times, have one cause. */
function kindOfCrash(exchange: Exchange, shown: string): string {
  const kind = kindOfRefusal(exchange);
  if (/^\d+ [A-Za-z_.-]{1,80}$/.test(kind)) return kind;
  return (
    shown.slice(0, 4) +
    shown
      .slice(4)
      .replace(/[\w-]*\d[\w:.+-]*/g, '…')
      .slice(0, 120)
  );
}
