/** Checks that put a value before other schemas. */
import * as z from 'zod';
import { isExactNumber } from '../values/decimal.js';
import { isJsonObject } from '../values/json.js';

export type Check = (payload: z.core.ParsePayload<unknown>) => void;

const IS_TYPE = {
  object: isJsonObject,
  array: Array.isArray,
  string: (value: unknown) => typeof value === 'string',
  number: isExactNumber,
};

export const passes = (schema: z.ZodType, value: unknown): boolean => schema.safeParse(value).success;

export function report({ issues, value }: z.core.ParsePayload<unknown>, message: string): void {
  issues.push({ code: 'custom', message, input: value });
}

/** Adds what a schema says of a value, or of a member of it. */
export function judge(
  payload: z.core.ParsePayload<unknown>,
  schema: z.ZodType,
  input: unknown,
  key?: PropertyKey,
): void {
  for (const issue of schema.safeParse(input).error?.issues ?? []) {
    const path = key === undefined ? issue.path : [key, ...issue.path];
    // An intersection would excuse `unrecognized_keys`, so the issue goes on as a custom one.
    const code = issue.code === 'unrecognized_keys' ? 'custom' : issue.code;
    payload.issues.push({ ...issue, code, path, input } as z.core.$ZodRawIssue);
  }
}

export function also(schema: z.ZodType): Check {
  return (payload) => judge(payload, schema, payload.value);
}

export function ifType(type: keyof typeof IS_TYPE, schema: z.ZodType): Check {
  return (payload) => void (IS_TYPE[type](payload.value) && judge(payload, schema, payload.value));
}

export function not(schema: z.ZodType): Check {
  return (payload) => void (passes(schema, payload.value) && report(payload, 'Invalid input: this is not allowed'));
}

export function when(test: z.ZodType, then: z.ZodType, otherwise: z.ZodType): Check {
  return (payload) => judge(payload, passes(test, payload.value) ? then : otherwise, payload.value);
}

/** Where each branch fails at a field, as with "a name or an email", the message names those fields. */
export function anyOf(branches: z.ZodType[]): Check {
  return (payload) => {
    const errors = branches.map((branch) => branch.safeParse(payload.value).error);
    if (errors.includes(undefined)) return;
    const fields = new Set(errors.map((error) => error?.issues[0]?.path.join('.')));
    report(payload, fields.has('') ? 'Invalid input' : `Needs a valid ${[...fields].join(' or ')}`);
  };
}

export function oneOf(branches: z.ZodType[]): Check {
  return (payload) => {
    const { length } = branches.filter((branch) => passes(branch, payload.value));
    if (length === 0) anyOf(branches)(payload);
    if (length > 1) report(payload, 'Invalid input: fits more than one alternative');
  };
}

interface Tagging {
  property: string;
  nullable: boolean;
  /** For each branch, the tags that choose it. */
  tags: string[][];
}

type Tagged<Value, Given extends Tagging> = Given['nullable'] extends true ? Value | null : Value;

/** A union whose tag chooses the branch. Unlike with `z.discriminatedUnion`, a branch need not state its own tag. */
export function tagged<const Given extends Tagging, Branch extends z.ZodType>(
  { property, nullable, tags }: Given,
  branches: Branch[],
): z.ZodType<Tagged<z.output<Branch>, Given>, Tagged<z.input<Branch>, Given>> {
  return z.custom<never>().check((payload) => {
    const input: unknown = payload.value;
    if (input === null && nullable) return;
    if (!isJsonObject(input)) return void payload.issues.push({ code: 'invalid_type', expected: 'object', input });
    const branch = branches[tags.findIndex((each) => each.includes(input[property] as string))];
    if (branch) judge(payload, branch, input);
    else payload.issues.push({ code: 'invalid_value', values: tags.flat(), path: [property], input });
  });
}
