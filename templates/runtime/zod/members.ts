/** Checks of the fields of an object and the items of a list. */
import type * as z from 'zod';
import { hasDuplicates } from '../validation/values.js';
import { type Check, judge, passes, report } from './conditions.js';

interface Range {
  min?: number;
  max?: number;
}

/** A field set to `undefined` is absent, as it will be on the wire. */
const entriesOf = (value: unknown): [string, unknown][] =>
  Object.entries(value as object).filter(([, member]) => member !== undefined);

function counted(
  what: string,
  { min = 0, max = Number.POSITIVE_INFINITY }: Range,
  count: (value: unknown) => number,
): Check {
  return (payload) => {
    const found = count(payload.value);
    if (found < min) report(payload, `Too small: expected at least ${min} ${what}`);
    if (found > max) report(payload, `Too big: expected at most ${max} ${what}`);
  };
}

export function members(isChosen: (key: string) => boolean, schema: z.ZodType): Check {
  return (payload) => {
    for (const [key, member] of entriesOf(payload.value)) {
      if (isChosen(key)) judge(payload, schema, member, Array.isArray(payload.value) ? Number(key) : key);
    }
  };
}

/** A field whose name cannot stand in an object's shape. */
export function field(name: string, schema: z.ZodType, isRequired: boolean): Check {
  return (payload) => {
    const [, member] = entriesOf(payload.value).find(([key]) => key === name) ?? [];
    if (isRequired || member !== undefined) judge(payload, schema, member, name);
  };
}

export function otherKey(names: string[], patterns: RegExp[]): (key: string) => boolean {
  return (key) => !names.includes(key) && !patterns.some((pattern) => pattern.test(key));
}

export function keys(schema: z.ZodType): Check {
  return (payload) => {
    for (const [key] of entriesOf(payload.value)) judge(payload, schema, key, key);
  };
}

/** An object that has this field must also pass the schema. */
export function withField(name: string, schema: z.ZodType): Check {
  return (payload) => {
    if (entriesOf(payload.value).some(([key]) => key === name)) judge(payload, schema, payload.value);
  };
}

export function fieldCount(range: Range): Check {
  return counted('fields', range, (value) => entriesOf(value).length);
}

export function contains(schema: z.ZodType, range: Range): Check {
  return counted(
    'matching items',
    range,
    (items) => (items as unknown[]).filter((item) => passes(schema, item)).length,
  );
}

export function uniqueItems(): Check {
  return (payload) => void (hasDuplicates(payload.value as unknown[]) && report(payload, 'Items must be unique'));
}
