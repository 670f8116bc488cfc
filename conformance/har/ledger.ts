import { guessAt, listGuesses, type Mark } from '../../scripts/model/evidence.js';
import type { Api } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';

/** One thing that the traffic showed, however often. */
export interface Finding {
  /** An operation, or a route that the spec lacks. */
  where: string;
  what: string;
  count: number;
  /** The first entry of the file that shows it, counted from 1. */
  entry: number;
}

export interface GuessVerdict {
  /** Its place in the bundled spec. */
  pointer: Pointer;
  /** The spec's reason for the guess. */
  source: string;
  verdict: 'confirmed' | 'refuted' | 'untested';
  /** How many exchanges agree with it. */
  agreeing: number;
  against: Finding[];
}

export interface Findings {
  /** Against what the spec states as fact. */
  mismatches: Finding[];
  /** Routes, parameters and fields that the spec lacks. */
  lacking: Finding[];
  skipped: Finding[];
  guesses: GuessVerdict[];
}

/** Takes down what one exchange shows. Each `fact` is a pointer to a place in the spec. */
export interface Notes {
  agrees(fact: Pointer): void;
  /** It refutes the guess that covers the fact. Where none does, it is a mismatch. */
  contradicts(fact: Pointer, what: string): void;
  lacks(what: string): void;
  skips(what: string): void;
  guessAt(fact: Pointer): Mark | undefined;
}

/** Adds up the exchanges of one file. */
export class Ledger {
  private readonly lists = new Map<string, Map<string, Finding & { last: number }>>();
  private readonly agreeing = new Map<Pointer, Set<number>>();
  private readonly marks = new Map<Pointer, Mark | undefined>();

  constructor(private readonly api: Api) {}

  readonly guessAt = (fact: Pointer): Mark | undefined => {
    if (!this.marks.has(fact)) this.marks.set(fact, guessAt(this.api.document, fact));
    return this.marks.get(fact);
  };

  notesFor(where: string, entry: number): Notes {
    const add = (name: string, what: string): void => {
      const list = this.lists.get(name) ?? new Map();
      const finding = list.get(`${where} ${what}`) ?? { where, what, count: 0, entry, last: 0 };
      this.lists.set(
        name,
        list.set(`${where} ${what}`, {
          ...finding,
          count: finding.count + Number(finding.last !== entry),
          last: entry,
        }),
      );
    };
    return {
      guessAt: this.guessAt,
      agrees: (fact) => {
        const pointer = this.guessAt(fact)?.pointer;
        if (pointer !== undefined)
          this.agreeing.set(pointer, (this.agreeing.get(pointer) ?? new Set<number>()).add(entry));
      },
      contradicts: (fact, what) => add(this.guessAt(fact)?.pointer ?? 'mismatches', what),
      lacks: (what) => add('lacking', what),
      skips: (what) => add('skipped', what),
    };
  }

  findings(): Findings {
    const list = (name: string): Finding[] =>
      [...(this.lists.get(name)?.values() ?? [])].map(({ last: _, ...finding }) => finding);
    const guesses = listGuesses(this.api.document).map(({ pointer, source }): GuessVerdict => {
      const against = list(pointer);
      const agreeing = this.agreeing.get(pointer)?.size ?? 0;
      return {
        pointer,
        source,
        verdict: against.length > 0 ? 'refuted' : agreeing > 0 ? 'confirmed' : 'untested',
        agreeing,
        against,
      };
    });
    return { mismatches: list('mismatches'), lacking: list('lacking'), skipped: list('skipped'), guesses };
  }
}
