import { _, type Code, type KeywordCxt, Name } from 'ajv/dist/2020.js';
import { literal } from '../../../templates/source-text.js';
import { count } from '../../support/messages.js';
import { or, Type } from '../ajv-internals.js';
import { readPattern } from '../patterns.js';
import { trackProperties } from './evaluated.js';
import { FAULTS, type Keyword, report, reportIf, writerOf } from './report.js';

/** Names are interned, so comparing with this many is still faster than a set. */
const MAX_COMPARISONS = 40;

export const isPlainObject = (data: Code): Code => _`${data} && Object.getPrototypeOf(${data}) === Object.prototype`;

/** Declares the value's own fields, which are `undefined` when it is no JSON object. */
export function declareFields(cxt: KeywordCxt): Name {
  const { gen, data } = cxt;
  return gen.const('fields', _`${isPlainObject(data)} ? ${data} : ${writerOf(cxt).helper('ownFields')}(${data})`);
}

/**
 * Runs before the other object keywords and gives them only the value's own fields, so that they skip a `Decimal` and
 * need not ask of each property whether it is inherited. Ajv closes the `if` after the last of them.
 */
export const ownFields: Keyword = {
  keyword: 'ownFields',
  type: 'object',
  code(cxt) {
    const fields = declareFields(cxt);
    cxt.gen.if(fields);
    Object.assign(cxt.it, { data: fields });
  },
};

function isAmong(cxt: KeywordCxt, key: Name, names: string[]): Code[] {
  if (names.length <= MAX_COMPARISONS) return names.map((name) => _`${key} === ${name}`);
  return [_`${writerOf(cxt).constant('names', `new Set(${literal(names)})`)}.has(${key})`];
}

/** Applies the keyword's schema to each property that passes none of the tests. */
function checkOthers(cxt: KeywordCxt, isKnown: (key: Name) => Code[]): void {
  const { gen, keyword, schema } = cxt;
  if (Object.keys(schema).length > 0) {
    gen.forIn('key', cxt.data, (key) => {
      const tests = isKnown(key);
      gen.if(tests.length > 0 ? _`!(${or(...tests)})` : true, () => {
        if (schema.never) report(cxt, { message: 'is not a known property', property: key });
        else cxt.subschema({ keyword, dataProp: key, dataPropType: Type.Str }, gen.name('valid'));
      });
    });
  }
  cxt.it.props = true;
}

/** In an ES module, Ajv's own throws when a branch has already evaluated every property. */
const patternProperties: Keyword = {
  keyword: 'patternProperties',
  type: 'object',
  code(cxt) {
    const { gen, it, keyword } = cxt;
    trackProperties(cxt);
    for (const schemaProp of Object.keys(cxt.schema)) {
      const pattern = writerOf(cxt).pattern(readPattern(schemaProp) as RegExp);
      gen.forIn('key', cxt.data, (key) =>
        gen.if(_`${pattern}.test(${key})`, () => {
          cxt.subschema({ keyword, schemaProp, dataProp: key, dataPropType: Type.Str }, gen.name('valid'));
          const { props } = it;
          if (!it.opts.unevaluated || !(props instanceof Name)) return;
          gen.if(_`${props} !== true`, () => gen.assign(_`${props}[${key}]`, true));
        }),
      );
    }
  },
};

/** For more than eight names, Ajv's own reads the schema at run time, and generated code holds none. */
const additionalProperties: Keyword = {
  keyword: 'additionalProperties',
  type: 'object',
  code(cxt) {
    const { properties = {}, patternProperties: patterned = {} } = cxt.parentSchema;
    const patterns = Object.keys(patterned).map((source) => readPattern(source) as RegExp);
    checkOthers(cxt, (key) => [
      ...isAmong(cxt, key, Object.keys(properties)),
      ...patterns.map((pattern) => _`${writerOf(cxt).pattern(pattern)}.test(${key})`),
    ]);
  },
};

/** Ajv's own takes `constructor` and the like for evaluated. */
const unevaluatedProperties: Keyword = {
  keyword: 'unevaluatedProperties',
  type: 'object',
  code(cxt) {
    const { props = {} } = cxt.it;
    if (props === true) return;
    checkOthers(cxt, (key) =>
      props instanceof Name
        ? [_`${props} === true`, _`${props}?.[${key}] === true`]
        : isAmong(cxt, key, Object.keys(props)),
    );
  },
};

/** Ajv's own reports a name's faults as if they were the object's. */
const propertyNames: Keyword = {
  keyword: 'propertyNames',
  type: 'object',
  code(cxt) {
    const { gen, keyword } = cxt;
    gen.forIn('key', cxt.data, (key) => {
      const before = gen.const('before', FAULTS);
      const valid = gen.name('valid');
      cxt.subschema({ keyword, data: key }, valid);
      gen.assign(FAULTS, before);
      reportIf(cxt, _`!${valid}`, { message: 'is not an allowed property name', property: key });
    });
  },
};

/** Ajv's own count a property that is set to `undefined`. */
const size = (keyword: string, wrongSide: Code, wording: string): Keyword => ({
  keyword,
  type: 'object',
  code(cxt) {
    const isWrong = _`${writerOf(cxt).helper('countFields')}(${cxt.data}) ${wrongSide} ${cxt.schema}`;
    reportIf(cxt, isWrong, { message: `must have ${wording} ${count(cxt.schema, 'property', 'properties')}` });
  },
});

/** `unevaluatedProperties` must come last. */
export const OBJECT_KEYWORDS: Keyword[] = [
  size('minProperties', _`<`, 'at least'),
  size('maxProperties', _`>`, 'at most'),
  propertyNames,
  patternProperties,
  additionalProperties,
  unevaluatedProperties,
];
