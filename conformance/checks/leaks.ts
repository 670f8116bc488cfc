import { flatten, propertiesOf, schemaAt, subschemas } from '../../scripts/model/schema-walk.js';
import type { Api, Schema } from '../../scripts/model/types.js';
import { pointerKeys } from '../../templates/runtime/values/pointer.js';
import { scalarsOf } from '../inputs/sample.js';
import { Mismatch, Skip } from '../run/verdicts.js';
import { documentedContent, type ReplyRule } from './reply-rules.js';

const STORED_SECRET = /^(?:\w*password\w*|passwd|\w*(?:pin|secret|key|token)_?(?:hash|digest)|salt)$/i;
const STACK_FRAME =
  /\bat [\w.<>$ ]+ \((?:file:|node:|\/)[^)]+:\d+:\d+\)|Traceback \(most recent call last\)|\bat [\w.$]+\(\w+\.java:\d+\)/;

const known = new WeakMap<Api, Set<string>>();

function writeOnlyNames(api: Api): Set<string> {
  const names = known.get(api) ?? new Set<string>();
  if (known.has(api)) return names;
  const schemas = new Set<Schema>([
    ...api.schemas.map(({ schema }) => schema),
    ...api.operations.flatMap(({ body }) => body?.contents.map(({ schema }) => schema) ?? []),
  ]);
  for (const schema of schemas) {
    if (typeof schema === 'boolean') continue;
    for (const [name, member] of propertiesOf(schema)) if (flatten(api.document, member).writeOnly) names.add(name);
    for (const inner of subschemas(schema)) schemas.add(inner);
  }
  known.set(api, names);
  return names;
}

export function hasSecretFields(api: Api): boolean {
  return (
    writeOnlyNames(api).size > 0 ||
    JSON.stringify(api.schemas.map(({ schema }) => Object.keys(Object(schema).properties ?? {}))).includes('password')
  );
}

/** A reply may have such a field only where its own schema declares one that is not write-only. */
export const holdsNoSecret: ReplyRule = (api, exchange) => {
  if (exchange.json === undefined) throw new Skip('no reply was JSON');
  const schema = documentedContent(exchange)?.schema ?? true;
  for (const [pointer, value] of scalarsOf(exchange.json)) {
    const keys = pointerKeys(pointer);
    const name = keys.find((key) => writeOnlyNames(api).has(key) || STORED_SECRET.test(key));
    if (name === undefined || value === null || /^\**$/.test(String(value))) continue;
    const place = pointer
      .split('/')
      .slice(0, keys.indexOf(name) + 2)
      .join('/');
    const declared = schemaAt(api.document, schema, place);
    // Inside a free-form object, a key is the caller's own.
    const parent = flatten(api.document, schemaAt(api.document, schema, place.replace(/\/[^/]*$/, '')) ?? true);
    if (declared === undefined ? !parent.properties : !flatten(api.document, declared).writeOnly) continue;
    throw new Mismatch(`no ${name} in a reply`, exchange, `${exchange.status} with ${place}`).given({
      cause: `Replies hold ${name}`,
    });
  }
};

export const showsNoTrace: ReplyRule = (_, exchange) => {
  if (STACK_FRAME.test(exchange.text)) throw new Mismatch("an error that does not show the server's code", exchange);
};
