// All that we take from below Ajv's documented interface. ajv-internals.test.ts says what to check on an upgrade.
import { _, type Ajv2020, type CodeGen, KeywordCxt, type Name, nil, type SchemaObjCxt } from 'ajv/dist/2020.js';
import type { AddedKeywordDefinition } from 'ajv/dist/types/index.js';

export { or } from 'ajv/dist/compile/codegen/index.js';
export { ValueScope, type ValueScopeName } from 'ajv/dist/compile/codegen/scope.js';
export { evaluatedPropsToName, Type } from 'ajv/dist/compile/util.js';

export function objectKeywords(ajv: Ajv2020): string[] {
  return ajv.RULES.rules.find(({ type }) => type === 'object')?.rules.map(({ keyword }) => keyword) ?? [];
}

/**
 * Has Ajv write the statements that check `data`. We enter below `ajv.compile`, which would also evaluate the code, and
 * compile every referenced schema by recursion.
 */
export function writeSchema(ajv: Ajv2020, gen: CodeGen, schema: object, data: Name, options: object): void {
  const top = {
    gen,
    self: ajv,
    opts: { ...ajv.opts, ...options },
    allErrors: true,
    data,
    dataNames: [data],
    dataPathArr: [nil],
    dataLevel: 0,
    dataTypes: [],
    definedProperties: new Set(),
    schema: { rules: schema },
    schemaEnv: {},
    topSchemaRef: nil,
    schemaPath: nil,
    errSchemaPath: '#',
    errorPath: _`""`,
  } as unknown as SchemaObjCxt;
  const entry: AddedKeywordDefinition = { keyword: 'rules', type: [], schemaType: [], code: () => {} };
  new KeywordCxt(top, entry, 'rules').subschema({ keyword: 'rules' }, gen.name('valid'));
}
