import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { setOwn } from '../../templates/runtime/values/pointer.js';
import { inheritPlaces } from '../read/places.js';

type Node = Record<string, unknown>;

/** Keys that say something about a schema without deciding what it accepts. */
const ANNOTATION =
  /^(title|summary|description|default|examples?|deprecated|readOnly|writeOnly|externalDocs|xml|\$comment|x-.*)$/;

const COMPOSITION = ['$ref', 'allOf', 'anyOf', 'oneOf', 'not', 'const', 'if'];

/** OpenAPI 3.0 wrote an exclusive bound as a flag beside the bound. */
export function upgradeBounds(schema: Node): void {
  for (const [flag, bound] of [
    ['exclusiveMinimum', 'minimum'],
    ['exclusiveMaximum', 'maximum'],
  ] as const) {
    if (typeof schema[flag] !== 'boolean') continue;
    if (schema[flag] && isExactNumber(schema[bound])) {
      schema[flag] = schema[bound];
      delete schema[bound];
    } else delete schema[flag];
  }
}

/**
 * Turns `nullable` into what 2020-12 has for it. Null is let in beside `enum`, `$ref` and `allOf` too: the letter of
 * 3.0.3 says otherwise, but authors mean it and their servers send it.
 */
export function upgradeNullable(schema: Node): void {
  const { nullable, type } = schema;
  delete schema.nullable;
  if (nullable !== true) return;
  if (COMPOSITION.some((keyword) => keyword in schema)) {
    const rules = inheritPlaces<Node>({}, schema);
    for (const key of Object.keys(schema).filter((each) => !ANNOTATION.test(each))) {
      setOwn(rules, key, schema[key]);
      delete schema[key];
    }
    schema.anyOf = [rules, { type: 'null' }];
    return;
  }
  if (type !== undefined) schema.type = [...new Set([type, 'null'].flat())];
  if (Array.isArray(schema.enum) && !schema.enum.includes(null)) schema.enum.push(null);
}

/** 3.0 ignores the rules beside a `$ref`, and 3.1 would apply them. */
export function dropRefSiblings(schema: Node): string[] {
  if (typeof schema.$ref !== 'string') return [];
  const ignored = Object.keys(schema).filter((key) => key !== '$ref' && key !== 'nullable' && !ANNOTATION.test(key));
  for (const key of ignored) delete schema[key];
  return ignored;
}

/** Redocly's way to give a 3.0 document webhooks. */
export function upgradeWebhooks(document: Node): void {
  if (document.webhooks !== undefined || !isJsonObject(document['x-webhooks'])) return;
  document.webhooks = document['x-webhooks'];
  delete document['x-webhooks'];
}
