import { Ajv2020, nil } from 'ajv/dist/2020.js';
import { readPattern } from '../patterns.js';
import { BRANCH_KEYWORDS } from './branches.js';
import { withItemCount, withTrackedProperties } from './evaluated.js';
import { NUMBER_KEYWORDS } from './numbers.js';
import { OBJECT_KEYWORDS, ownFields } from './objects.js';
import { type Keyword, type KeywordCode, REPORTING_KEYWORDS, withOurReports } from './report.js';
import { VALUE_KEYWORDS } from './values.js';

/**
 * Applies subschemas without two things that Ajv would add: an early exit, which skips the keywords after a
 * `prefixItems` that is longer than the array, and a URL for each, which throws for a name with half a character.
 */
function withPlainSubschemas(code: KeywordCode): KeywordCode {
  return (cxt, ruleType) => {
    const subschema = cxt.subschema.bind(cxt);
    cxt.subschema = ({ keyword: _keyword, schemaProp, ...rest }, valid) => {
      const schema = schemaProp === undefined ? cxt.schema : cxt.schema[schemaProp];
      return subschema(
        { ...rest, schema, schemaPath: nil, topSchemaRef: nil, errSchemaPath: '#', allErrors: true },
        valid,
      );
    };
    code(cxt, ruleType);
  };
}

/** Ajv with our keywords in place of those that it gets wrong for exact numbers, or explains badly. */
export function createAjv(): Ajv2020 {
  const regExp = Object.assign((pattern: string) => readPattern(pattern) as RegExp, { code: 'new RegExp' });
  const ajv = new Ajv2020({
    meta: false,
    strict: false,
    allErrors: true,
    loopRequired: Number.POSITIVE_INFINITY,
    code: { regExp },
  });
  const wrap = (keyword: string, wrapper: (code: KeywordCode) => KeywordCode): void => {
    const definition = ajv.getKeyword(keyword) as Keyword;
    definition.code = wrapper(definition.code);
  };
  for (const keyword of REPORTING_KEYWORDS) wrap(keyword, withOurReports);
  wrap('dependentSchemas', withTrackedProperties);
  wrap('unevaluatedItems', withItemCount);

  const replace = (definition: Keyword, before?: string): void => {
    ajv.removeKeyword(definition.keyword).addKeyword({ ...definition, before });
  };
  for (const definition of [...VALUE_KEYWORDS, ...NUMBER_KEYWORDS]) {
    replace(definition, definition.type ? undefined : 'not');
  }
  for (const definition of [...BRANCH_KEYWORDS, ...OBJECT_KEYWORDS]) replace(definition);
  replace(ownFields, 'required');
  for (const keyword of ['contains', 'dependentSchemas', 'not', 'patternProperties', 'properties']) {
    wrap(keyword, withPlainSubschemas);
  }
  return ajv;
}
