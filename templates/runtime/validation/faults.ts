import { pointerKeys, toPointer } from '../values/pointer.js';
import type { Issue } from './check.js';

/** The most issues that one check reports. */
export const MAX_ISSUES = 20;

/**
 * What a compiled schema has found so far, newest first, or 0 for nothing. The list is never changed in place, so the
 * code can tell by `===` whether a step added to it, and undo the step by going back to the earlier list.
 */
export type Faults = Fault | 0;

interface Fault {
  earlier: Faults;
  /** How many issues the list holds up to here. */
  count: number;
  /** A JSON Pointer from the value that the compiled schema was given. */
  at: string;
  /** What is wrong there: one rule, or the findings of another schema. */
  cause: Cause | Fault;
}

interface Cause {
  keyword: string;
  message: string;
  /** For a union's fault, the keyword that failed in each of its branches. */
  standsFor?: string;
}

/** A schema as generated code holds it. */
export type CompiledSchema = (value: unknown) => Faults;

function append(earlier: Faults, at: string, cause: Fault['cause'], size: number): Fault {
  // A full list keeps its size, but must still look changed.
  if (earlier && earlier.count >= MAX_ISSUES) return { ...earlier };
  return { earlier, count: (earlier ? earlier.count : 0) + size, at, cause };
}

/** Adds a broken rule. `property` names a member of the object at `at` that is missing or unwanted. */
export function fail(earlier: Faults, at: string, keyword: string, message: string, property?: string): Faults {
  return append(earlier, property === undefined ? at : at + toPointer([property]), { keyword, message }, 1);
}

/** Adds a fault whose place and cause are known. */
export function note(earlier: Faults, at: string, cause: Cause): Faults {
  return append(earlier, at, cause, 1);
}

/** Adds what another schema found in the value at `at`. */
export function nest(earlier: Faults, at: string, found: Fault): Faults {
  return append(earlier, at, found, found.count);
}

export interface Finding extends Cause {
  at: string;
}

export function findings(faults: Faults): Finding[] {
  const found: Finding[] = [];
  const pending: [Faults, string][] = [[faults, '']];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [fault, base] = next;
    if (!fault) continue;
    pending.push([fault.earlier, base]);
    if ('keyword' in fault.cause) found.push({ ...fault.cause, at: base + fault.at });
    else pending.push([fault.cause, base + fault.at]);
  }
  return found.reverse();
}

/** The first faults found in a value, each once. */
export function toIssues(faults: Faults, value: unknown): Issue[] {
  const distinct = new Map(findings(faults).map((finding) => [`${finding.at}\n${finding.message}`, finding]));
  return [...distinct.values()]
    .slice(0, MAX_ISSUES)
    .map(({ at, keyword, message }) => ({ message, path: pathIn(value, at), keyword }));
}

/** A pointer does not say which of its keys are indexes; the value does. */
function pathIn(root: unknown, at: string): Issue['path'] {
  let value = root;
  return pointerKeys(at).map((key) => {
    const step = Array.isArray(value) ? Number(key) : key;
    value = (value as Record<string, unknown> | null | undefined)?.[key];
    return step;
  });
}
