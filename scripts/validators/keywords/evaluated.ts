import { _, type KeywordCxt, Name } from 'ajv/dist/2020.js';
import { evaluatedPropsToName } from '../ajv-internals.js';
import type { KeywordCode } from './report.js';

/**
 * Moves what has been evaluated so far into variables, before code that runs only for some values. Ajv would declare
 * them inside the first such branch, where they can be skipped, or be left over from the previous item of a list.
 */
export function trackEvaluated(cxt: KeywordCxt): void {
  const { gen, it } = cxt;
  trackProperties(cxt);
  if (!it.opts.unevaluated || it.items === true || it.items instanceof Name) return;
  it.items = gen.var('items', it.items ?? 0);
}

export function trackProperties({ gen, it }: KeywordCxt): void {
  if (!it.opts.unevaluated || it.props === true || it.props instanceof Name) return;
  it.props = evaluatedPropsToName(gen, it.props);
}

export function withTrackedProperties(code: KeywordCode): KeywordCode {
  return (cxt, ruleType) => {
    trackProperties(cxt);
    code(cxt, ruleType);
  };
}

/** The variable holds a count, or `true` for all items, which Ajv's `unevaluatedItems` would read as 1. */
export function withItemCount(code: KeywordCode): KeywordCode {
  return (cxt, ruleType) => {
    const { gen, it } = cxt;
    if (it.items instanceof Name) it.items = gen.const('count', _`${it.items} === true ? Infinity : ${it.items} || 0`);
    code(cxt, ruleType);
  };
}
