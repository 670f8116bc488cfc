import { createHash } from 'node:crypto';
import type { Pointer } from '../../../templates/runtime/conventions.js';
import { equalityKey } from '../../../templates/runtime/validation/values.js';
import type { SchemaObject } from '../../model/types.js';

/** JSON's types, with numbers split so that none overlap. Examples are taken from the first that has one. */
export const JSON_TYPES = ['object', 'string', 'integer', 'fraction', 'array', 'boolean', 'null'] as const;
export type JsonType = (typeof JSON_TYPES)[number];

export interface Source {
  schema: SchemaObject;
  pointer: Pointer;
}

/** Whoever writes a value must keep within what its reader takes: the old request and the new reply are `sent`. */
export type Role = 'sent' | 'taken';

/** One fact about a value. Like its keyword, it is true of a value whose type it says nothing about. */
type Fact =
  | { kind: 'type'; types: readonly JsonType[] }
  | { kind: 'values'; values: Map<string, unknown> }
  | { kind: 'bound'; limit: string; isUpper: boolean; isExclusive: boolean }
  | { kind: 'step'; step: string }
  | { kind: 'size'; type: JsonType; limit: number; isUpper: boolean }
  | { kind: 'pattern'; pattern: RegExp }
  | { kind: 'format'; name: string }
  | { kind: 'has'; name: string }
  | { kind: 'field'; name: string; value: Formula }
  | { kind: 'fields'; names: Formula; value: Formula }
  | { kind: 'items'; from: number; to: number; value: Formula }
  | { kind: 'count'; value: Formula; limit: number; isUpper: boolean }
  | { kind: 'unique' }
  /** Nothing is known of it but that it implies itself. */
  | { kind: 'opaque'; types: readonly JsonType[]; test(value: unknown): boolean };

type Connective =
  | { kind: 'all'; of: Formula[]; source?: Source }
  | { kind: 'any'; of: Formula[]; union?: Union }
  | { kind: 'not'; of: Formula }
  /** A schema that is read when first needed, since schemas may hold themselves. */
  | { kind: 'schema'; role: Role; pointer: Pointer; read(): Formula };

/** Marks the alternatives that an author listed, as against those that a condition gives. */
export interface Union {
  /** `loose` is a `oneOf` whose own members overlap, so that it can only be meant as an `anyOf`. */
  kind: 'anyOf' | 'oneOf' | 'loose' | 'tagged';
  /** For a `oneOf`: true of a value that several members take. */
  overlap?: Formula;
}

interface Identity {
  /** Formulas with one key are true of the same values. */
  key: string;
  origin?: Source & { keyword: string };
}

/** What a schema accepts, in few enough forms to reason about. */
export type Formula = (Fact | Connective) & Identity;
export type Atom = Fact & Identity;
export type Of<Kind extends Formula['kind']> = Extract<Formula, { kind: Kind }>;

export function digest(text: string): string {
  return text.length <= 60 ? `(${text})` : createHash('sha1').update(text).digest('base64');
}

const keysOf = (formulas: Formula[]): string => formulas.map(({ key }) => key).join();

export const all = (of: Formula[]): Of<'all'> => ({ kind: 'all', of, key: digest(`all ${keysOf(of)}`) });

export const any = (of: Formula[]): Of<'any'> => ({ kind: 'any', of, key: digest(`any ${keysOf(of)}`) });

export const not = (of: Formula): Formula => (of.kind === 'not' ? of.of : { kind: 'not', of, key: `!${of.key}` });

export const ANYTHING: Formula = all([]);
export const NOTHING: Formula = any([]);

export function atom(fact: Exclude<Fact, { kind: 'values' | 'opaque' }>): Atom {
  const parts = Object.values(fact).map((part) => JSON.stringify((part as Formula).key ?? String(part)));
  return { ...fact, key: digest(parts.join()) };
}

export function among(list: readonly unknown[]): Formula {
  const values = new Map(list.map((value) => [equalityKey(value), value]));
  return { kind: 'values', values, key: digest(`values ${[...values.keys()].sort()}`) };
}

export const ofType = (...types: JsonType[]): Formula => atom({ kind: 'type', types });

export const has = (name: string): Formula => atom({ kind: 'has', name });

export const field = (name: string, value: Formula): Formula => atom({ kind: 'field', name, value });

export const implies = (condition: Formula, outcome: Formula): Formula => any([not(condition), outcome]);

/** The formulas of one kind in a list. */
export function only<Kind extends Formula['kind']>(kind: Kind, formulas: readonly Formula[]): Of<Kind>[] {
  return formulas.filter((formula): formula is Of<Kind> => formula.kind === kind);
}
