import type { Idempotency, Pointer } from '../../templates/runtime/conventions.js';
import { own, pointerKeys, toPointer } from '../../templates/runtime/values/pointer.js';
import type { DocumentNode, Warn } from './node.js';
import { flatten, listOf, schemaAt } from './schema-walk.js';
import type { Document, Endpoint, Schema } from './types.js';

const DAY_SECONDS = 86_400;
const UUID_LENGTH = 36;

type Declared = Partial<Idempotency> & { methods?: string[] };

/** The API's rule, which `readIdempotency` applies to each operation. */
export function readKeyRule(root: DocumentNode): Idempotency | undefined {
  const declared = root.extension<Declared>('x-idempotency');
  if (!declared) return undefined;
  const { methods: _, ...rule } = declared;
  const header = rule.header ?? pointerKeys(rule.field ?? '').join('.');
  return { ttlSeconds: DAY_SECONDS, ...rule, header, required: false };
}

export function readIdempotency(
  node: DocumentNode,
  endpoint: Endpoint,
  rule: Idempotency | undefined,
  warn: Warn,
): Idempotency | undefined {
  if (!rule) return undefined;
  // What an operation says of itself outweighs a rule for all.
  const isExempt = node.get('x-safe-retry').exists;
  if (rule.field !== undefined) return isExempt ? undefined : inBody(node, endpoint, rule, rule.field, warn);
  const name = rule.header.toLowerCase();
  const listed = endpoint.parameters.find((each) => each.in === 'header' && each.name.toLowerCase() === name);
  if (listed) return { ...rule, required: listed.required };
  const { methods = [] } = node.document['x-idempotency'] as Declared;
  return methods.includes(endpoint.method) && !isExempt ? rule : undefined;
}

function inBody(
  { document }: DocumentNode,
  { body, pointer }: Endpoint,
  rule: Idempotency,
  field: Pointer,
  warn: Warn,
): Idempotency | undefined {
  const keys = pointerKeys(field);
  const [first] = body?.contents ?? [];
  // A body that may go without its key must never be resent as if it had one.
  if (!first || !body?.contents.every(({ schema }) => alwaysHas(document, schema, keys))) return undefined;
  const { maxLength } = flatten(document, schemaAt(document, first.schema, field) ?? true);
  if (Number(maxLength) < UUID_LENGTH) {
    warn({ message: `${field} is too short for a UUID, so each call must give its own idempotencyKey`, pointer });
  }
  const parent = flatten(document, schemaAt(document, first.schema, toPointer(keys.slice(0, -1))) ?? true);
  return { ...rule, required: body.required && listOf(parent.required).includes(keys.at(-1) as string) };
}

/** Whether the schema declares the field itself, or else each of its alternatives does. */
function alwaysHas(document: Document, schema: Schema, keys: string[], seen: Schema[] = []): boolean {
  const [key, ...rest] = keys;
  if (key === undefined) return true;
  if (seen.includes(schema)) return false;
  const { properties, oneOf, anyOf } = flatten(document, schema);
  const property = own(properties, key);
  if (property !== undefined) return alwaysHas(document, property, rest);
  const branches = [...listOf(oneOf), ...listOf(anyOf)];
  return branches.length > 0 && branches.every((branch) => alwaysHas(document, branch, keys, [...seen, schema]));
}
