import type { Lookup } from '../../conventions.js';
import { valueAt } from '../../values/pointer.js';
import { valueText } from '../support/value-text.js';

/** The caller's own reference in a write's body. The journal and the look-up must know a write by the same text. */
export function referenceIn(body: unknown, { reference }: Lookup): string | undefined {
  const given = valueAt(body, reference);
  return given == null || given === '' ? undefined : valueText(given);
}
