import { equalityKey } from '../../../templates/runtime/validation/values.js';
import type { SchemaObject } from '../../model/types.js';
import { readAssertions } from '../../validators/assertions.js';
import { readPattern } from '../../validators/patterns.js';
import { APPLICATORS } from '../../validators/schema-graph.js';
import {
  all,
  among,
  atom,
  digest,
  type Formula,
  has,
  implies,
  JSON_TYPES,
  type JsonType,
  ofType,
} from '../logic/formula.js';
import { PROSE } from './fingerprints.js';

/** A formula with the keyword that it comes from. */
export type Rule = [keyword: string, formula: Formula];

const SIZED: Record<string, JsonType> = { Length: 'string', Items: 'array', Properties: 'object' };
const INTEGER_BITS: Record<string, bigint> = { int32: 31n, int64: 63n };
/** Formats whose values all have a further format. */
const WIDER_FORMATS: Record<string, string> = { uri: 'uri-reference', 'date-time': 'iso-date-time', time: 'iso-time' };
/** Keywords that are read elsewhere. */
const KNOWN = /^(\$ref|type|format|default|deprecated|readOnly|writeOnly|discriminator|contentSchema|x-.*)$/;

/** A promise that no validator checks, such as a format of the provider's own. */
export function claim(text: string, types: readonly JsonType[] = JSON_TYPES): Formula {
  return { kind: 'opaque', types, test: () => true, key: digest(`claim ${text}`) };
}

/** The rules of a schema that need no other schema. `required` skips the fields that stay behind. */
export function assertionsOf(schema: SchemaObject, behind: ReadonlySet<string>): Rule[] {
  const read = readAssertions(schema, () => {});
  const understood = Object.entries(read).flatMap(([keyword, value]) => translate(keyword, value, behind));
  const unchecked = Object.keys(schema)
    .filter((keyword) => ![read, APPLICATORS].some((known) => Object.hasOwn(known, keyword)))
    .filter((keyword) => !KNOWN.test(keyword) && !PROSE.test(keyword))
    .map((keyword): Rule => {
      const types = /^(content|pattern$)/.test(keyword) ? (['string'] as const) : JSON_TYPES;
      return [keyword, claim(keyword + equalityKey(schema[keyword]), types)];
    });
  const format = 'format' in read || 'integerFormat' in read ? [] : uncheckedFormat(schema.format);
  return [...understood, ...unchecked, ...format.map((formula): Rule => ['format', formula])];
}

function uncheckedFormat(name: string | undefined): Formula[] {
  if (name === undefined || name === 'password') return [];
  const double = claim('double', ['fraction']);
  if (name === 'double') return [double];
  return name === 'float' ? [claim(name, ['fraction']), double] : [claim(name, ['string', 'integer', 'fraction'])];
}

function translate(keyword: string, value: unknown, behind: ReadonlySet<string>): Rule[] {
  const rules = (name: string, ...formulas: Formula[]): Rule[] => formulas.map((formula) => [name, formula]);
  const bound = (limit: unknown, isUpper: boolean, isExclusive: boolean): Formula =>
    atom({ kind: 'bound', limit: String(limit), isUpper, isExclusive });
  const isUpper = /max/i.test(keyword);
  const sized = SIZED[keyword.replace(/^(min|max)/, '')];
  if (sized) return rules(keyword, atom({ kind: 'size', type: sized, limit: Number(value), isUpper }));
  if (/imum$/.test(keyword)) return rules(keyword, bound(value, isUpper, keyword.startsWith('exclusive')));
  switch (keyword) {
    case 'types': {
      const names = (value as string[]).flatMap((name) => (name === 'number' ? ['integer', 'fraction'] : name));
      return rules('type', ofType(...JSON_TYPES.filter((type) => names.includes(type))));
    }
    case 'const':
      return rules(keyword, among([value]));
    case 'enum':
      return rules(keyword, among(value as unknown[]));
    case 'multipleOf':
      return rules(keyword, atom({ kind: 'step', step: String(value) }));
    case 'pattern':
      return rules(keyword, atom({ kind: 'pattern', pattern: readPattern(value as string) as RegExp }));
    case 'uniqueItems':
      return value ? rules(keyword, atom({ kind: 'unique' })) : [];
    case 'required':
      return rules(keyword, ...(value as string[]).filter((name) => !behind.has(name)).map(has));
    case 'dependentRequired': {
      const needs = Object.entries(value as Record<string, string[]>);
      return rules(keyword, ...needs.map(([name, others]) => implies(has(name), all(others.map(has)))));
    }
    case 'integerFormat': {
      const limit = 2n ** (INTEGER_BITS[value as string] as bigint);
      return rules('format', bound(limit, true, true), bound(-limit, false, false), atom({ kind: 'step', step: '1' }));
    }
    case 'format': {
      const name = value === 'url' ? 'uri' : (value as string);
      return rules(
        keyword,
        ...[name, WIDER_FORMATS[name] ?? []].flat().map((each) => atom({ kind: 'format', name: each })),
      );
    }
    case 'minContains':
    case 'maxContains':
      return [];
    default:
      return rules(keyword, claim(keyword + equalityKey(value)));
  }
}
