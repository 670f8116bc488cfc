import { guessAt } from '../../scripts/model/evidence.js';
import type { Api } from '../../scripts/model/types.js';
import type { Policy } from './recorder.js';
import { FAMILIES } from './results.js';

export interface Choices {
  /** Families, or words from the names of checks. Only these are run; all by default. */
  checks?: readonly string[];
  skips?: readonly string[];
  /** A departure from a guess of ours fails too. */
  strict?: boolean;
}

export function isNamedBy(choice: string, { family, check }: { family: string; check: string }): boolean {
  return FAMILIES.some((each) => each === choice) ? family === choice : check.includes(choice);
}

export function policyFor({ document }: Api, { checks, skips = [], strict }: Choices): Policy {
  return {
    strict,
    wants: (subject) =>
      (checks?.some((each) => isNamedBy(each, subject)) ?? true) && !skips.some((each) => isNamedBy(each, subject)),
    guessBehind({ pointer }, { grounds: { guess, restsOn = [pointer] } }) {
      const marks = restsOn.map((each) => guessAt(document, each));
      return guess ?? (marks.every(Boolean) ? marks[0]?.source : undefined);
    },
  };
}
