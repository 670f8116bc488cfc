import { listOf } from '../../scripts/model/schema-walk.js';
import type { Api, SchemaObject } from '../../scripts/model/types.js';
import { isDecimal } from '../runtime/values/decimal.js';
import { isJsonObject } from '../runtime/values/json.js';
import { valueAt } from '../runtime/values/pointer.js';
import { type SourceFiles, sourceFile } from '../source-text.js';
import { runTool } from '../tools/thread.js';
import { numberType } from '../types/number-type.js';
import { VALUE_TYPE_IMPORT } from '../types/printer.js';

const MAY_BE_NULL = ['const', 'default', 'example'];

const isLong = (value: unknown): boolean => typeof value === 'bigint' || isDecimal(value);

/** What `print.js` puts in place of `number`, where a double could round the value. */
function exactTypes(schema: SchemaObject): Record<string, string> | undefined {
  const listed = [...listOf(schema.enum), ...(schema.const === undefined ? [] : [schema.const])];
  if (listed.length > 0 && !listed.some(isLong)) return undefined;
  const types = [schema.type]
    .flat()
    .filter((type) => type === 'integer' || type === 'number')
    .map((type) => [type, listed.length > 0 ? '$.ExactNumber' : numberType(schema, type === 'integer')])
    .filter(([, printed]) => printed !== 'number');
  return types.length > 0 ? Object.fromEntries(types) : undefined;
}

/** A copy that can cross to the tools' thread. Its own long numbers reach only comments, so they go as text. */
function marked(value: unknown): unknown {
  if (isLong(value)) return String(value);
  if (Array.isArray(value)) return value.map(marked);
  if (!isJsonObject(value)) return value;
  // An empty YAML key is read past here, and would stop the tool.
  const entries = Object.entries(value).filter(([key, member]) => member !== null || MAY_BE_NULL.includes(key));
  const copy = Object.fromEntries(entries.map(([key, member]) => [key, marked(member)]));
  const exact = exactTypes(value);
  if (!exact) return copy;
  const { enum: _enum, const: _const, ...rest } = copy;
  return { ...rest, 'x-exact-types': exact };
}

/** `schema.ts`: openapi-typescript's `paths`, `components` and `operations`. */
export async function emitSchema(api: Api): Promise<SourceFiles> {
  const document = marked(api.document);
  // Each id becomes a key of `operations`, so one that repeats gives way to the operation's own name.
  const ids = new Set<string>();
  for (const { operationId, name, pointer } of api.operations) {
    if (operationId === undefined) continue;
    if (ids.has(operationId)) Object.assign(valueAt(document, pointer) as object, { operationId: name });
    ids.add(operationId);
  }
  const text = await runTool<string>('schema', api.name, { document });
  return { 'schema.ts': sourceFile(VALUE_TYPE_IMPORT, text.trim()) };
}
