import { formatTest } from '../../../templates/runtime/validation/formats.js';
import { compareNumbers, isInteger, multiplesOf } from '../../../templates/runtime/validation/numbers.js';
import { countCharacters, equalityKey, hasDuplicates } from '../../../templates/runtime/validation/values.js';
import { type ExactNumber, isExactNumber } from '../../../templates/runtime/values/decimal.js';
import { type Atom, type Formula, JSON_TYPES, type JsonType, only } from './formula.js';

export function typeOf(value: unknown): JsonType {
  if (value === null) return 'null';
  if (isExactNumber(value)) return isInteger(value) ? 'integer' : 'fraction';
  return Array.isArray(value) ? 'array' : (typeof value as JsonType);
}

/** The types of the values that can make an atom false. */
export function subjectsOf(atom: Atom): readonly JsonType[] {
  switch (atom.kind) {
    case 'type':
      return JSON_TYPES.filter((type) => !atom.types.includes(type));
    case 'values':
      return JSON_TYPES;
    case 'opaque':
      return atom.types;
    case 'size':
      return [atom.type];
    case 'bound':
    case 'step':
      return ['integer', 'fraction'];
    case 'pattern':
    case 'format':
      return ['string'];
    case 'has':
    case 'field':
    case 'fields':
      return ['object'];
    default:
      return ['array'];
  }
}

/** The types that a list of formulas leaves, going by their `type`, `enum` and `const`. */
export function typesLeft(rules: readonly Formula[]): JsonType[] {
  const lists = [
    ...only('type', rules).map(({ types }) => types),
    ...only('values', rules).map(({ values }) => [...values.values()].map(typeOf)),
  ];
  return JSON_TYPES.filter((type) => lists.every((list) => list.includes(type)));
}

export function holds(formula: Formula, value: unknown): boolean {
  switch (formula.kind) {
    case 'all':
      return formula.of.every((each) => holds(each, value));
    case 'any':
      return formula.of.some((each) => holds(each, value));
    case 'not':
      return !holds(formula.of, value);
    case 'schema':
      return holds(formula.read(), value);
    default:
      return !subjectsOf(formula).includes(typeOf(value)) || atomHolds(formula, value);
  }
}

function atomHolds(atom: Atom, value: unknown): boolean {
  const fields = value as Record<string, unknown>;
  const items = value as unknown[];
  switch (atom.kind) {
    case 'type':
      return false;
    case 'values':
      return atom.values.has(equalityKey(value));
    case 'bound': {
      const excess = compareNumbers(value as ExactNumber, atom.limit) * (atom.isUpper ? 1 : -1);
      return atom.isExclusive ? excess < 0 : excess <= 0;
    }
    case 'step':
      return multiplesOf(atom.step)(value as ExactNumber);
    case 'size':
      return isWithin(typeof value === 'string' ? countCharacters(value) : Object.keys(fields).length, atom);
    case 'pattern':
      return atom.pattern.test(value as string);
    case 'format':
      return formatTest(atom.name)?.(value as string) ?? true;
    case 'has':
      return Object.hasOwn(fields, atom.name);
    case 'field':
      return !Object.hasOwn(fields, atom.name) || holds(atom.value, fields[atom.name]);
    case 'fields':
      return Object.keys(fields).every((name) => !holds(atom.names, name) || holds(atom.value, fields[name]));
    case 'items':
      return items.slice(atom.from, atom.to).every((item) => holds(atom.value, item));
    case 'count':
      return isWithin(items.filter((item) => holds(atom.value, item)).length, atom);
    case 'unique':
      return !hasDuplicates(items);
    case 'opaque':
      return atom.test(value);
  }
}

function isWithin(size: number, { limit, isUpper }: { limit: number; isUpper: boolean }): boolean {
  return isUpper ? size <= limit : size >= limit;
}
