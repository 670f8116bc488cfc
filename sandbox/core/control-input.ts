import { type ExactNumber, isExactNumber } from '../../generated/_runtime/values/decimal.js';
import { isJsonObject } from '../../generated/_runtime/values/json.js';

/** A control call that cannot be carried out. Over HTTP it is a 400. */
export class ControlError extends Error {
  override readonly name = 'ControlError';
}

interface FieldTypes {
  string: string;
  boolean: boolean;
  /** Whole, and zero or more. */
  count: number;
  /** Kept digit for digit. */
  number: ExactNumber;
  strings: string[];
}

const TESTS: Record<keyof FieldTypes, [wanted: string, test: (value: unknown) => boolean]> = {
  string: ['a string', (value) => typeof value === 'string'],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  count: ['a whole number, zero or more', (value) => Number.isSafeInteger(value) && (value as number) >= 0],
  number: ['a number', isExactNumber],
  strings: ['a list of strings', (value) => Array.isArray(value) && value.every((item) => typeof item === 'string')],
};

/** Each field's type; `?` makes it optional. */
export type Fields = Record<string, keyof FieldTypes | `${keyof FieldTypes}?`>;

export type InputOf<Declared extends Fields> = {
  [Name in keyof Declared as Declared[Name] extends keyof FieldTypes ? Name : never]: FieldTypes[Declared[Name] &
    keyof FieldTypes];
} & {
  [Name in keyof Declared as Declared[Name] extends keyof FieldTypes
    ? never
    : Name]?: Declared[Name] extends `${infer Type extends keyof FieldTypes}?` ? FieldTypes[Type] : never;
};

export function readInput<const Declared extends Fields>(
  call: string,
  fields: Declared,
  input: unknown = {},
): InputOf<Declared> {
  if (!isJsonObject(input)) throw new ControlError(`${call} takes an object`);
  const unknown = Object.keys(input).find((name) => !Object.hasOwn(fields, name));
  if (unknown !== undefined) {
    throw new ControlError(
      `${call} has no field ${JSON.stringify(unknown)}. It takes: ${Object.keys(fields).join(', ') || 'nothing'}`,
    );
  }
  for (const [name, type] of Object.entries(fields)) {
    if (input[name] === undefined && type.endsWith('?')) continue;
    const [wanted, test] = TESTS[type.replace('?', '') as keyof FieldTypes];
    if (!test(input[name])) throw new ControlError(`${call}: ${name} must be ${wanted}`);
  }
  return input as InputOf<Declared>;
}

/** Something that the outside world does. */
export interface Trigger<Input = never, Result = unknown> {
  description: string;
  fields: Fields;
  run: (input: Input) => Result;
}

/** `run` throws a `ControlError` for what cannot happen, such as paying a charge twice. */
export function defineTrigger<const Declared extends Fields, Result>(
  description: string,
  fields: Declared,
  run: (input: InputOf<Declared>) => Result,
): Trigger<InputOf<Declared>, Result> {
  return { description, fields, run };
}

/** The record that a control call names. */
export function existing<Item>(item: Item | undefined, kind: string, id: string): Item {
  if (item === undefined) throw new ControlError(`No ${kind} has the id ${JSON.stringify(id)}`);
  return item;
}

export function oneOf<const Value extends string>(field: string, value: string, allowed: readonly Value[]): Value {
  if (allowed.includes(value as Value)) return value as Value;
  throw new ControlError(`${field} must be one of ${allowed.join(', ')}`);
}
