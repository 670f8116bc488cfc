import RandExp from 'randexp';
import { flatten, propertiesOf, typesOf } from '../../scripts/model/schema-walk.js';
import type { Direction, Document, Schema, SchemaObject } from '../../scripts/model/types.js';
import { Random } from '../../scripts/support/random.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { own, toPointer } from '../../templates/runtime/values/pointer.js';

const FORMATS: Record<string, string> = {
  date: '2026-01-15',
  'date-time': '2026-01-15T12:00:00Z',
  time: '12:00:00Z',
  duration: 'P1D',
  email: 'test.customer@example.com',
  hostname: 'example.com',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  uri: 'https://example.com/',
  url: 'https://example.com/',
  uuid: '00000000-0000-4000-8000-000000000000',
  byte: 'c2FtcGxl',
};
const MAX_DEPTH = 8;
/** Longer strings and lists are not built. */
export const MAX_BUILT_LENGTH = 100_000;

/**
 * A small value that most likely fits the schema, from its own examples where it has them. A request has its required
 * fields but no `readOnly` ones; a reply has its required and `readOnly` fields but no `writeOnly` ones.
 */
export function sampleOf(document: Document, given: Schema, direction: Direction = 'request', depth = 0): unknown {
  const schema = flatten(document, given);
  const inner = (child: Schema): unknown => sampleOf(document, child, direction, depth + 1);
  const [example] = [
    schema.const,
    ...[schema.examples ?? []].flat(),
    schema.example,
    schema.default,
    ...(schema.enum ?? []),
  ].filter((value) => value !== undefined && value !== null);
  if (example !== undefined) return withoutHidden(document, schema, direction, example);
  if (depth > MAX_DEPTH) return undefined;
  const [branch] = branchesOf(document, schema);
  if (branch) return inner(branch);

  switch (typesOf(schema).find((type) => type !== 'null') ?? (schema.required && 'object')) {
    case 'object': {
      const isShown = ([, property]: [string, Schema]): boolean =>
        direction === 'response' && depth < 2 && flatten(document, property).readOnly === true;
      const names = new Set([
        ...(schema.required ?? []),
        ...propertiesOf(schema)
          .filter(isShown)
          .map(([name]) => name),
      ]);
      const fields = [...names].map((name) => [name, inner(own(schema.properties, name) ?? true)]);
      return withoutHidden(document, schema, direction, Object.fromEntries(fields));
    }
    case 'array': {
      const length = Math.min(Math.max(Number(schema.minItems ?? 1), 1), Number(schema.maxItems ?? 100), 100);
      const items = Array.from({ length }, (_, index) => inner(schema.prefixItems?.[index] ?? schema.items ?? true));
      return items.filter((item) => item !== undefined);
    }
    case 'integer':
    case 'number':
      return sampleNumber(schema);
    case 'boolean':
      return false;
    default:
      return sampleString(schema);
  }
}

/** A copy without the fields that do not travel in that direction. */
export function withoutHidden(document: Document, given: Schema, direction: Direction, value: unknown): unknown {
  const schema = flatten(document, given);
  if (Array.isArray(value)) return value.map((item) => withoutHidden(document, schema.items ?? true, direction, item));
  if (!isJsonObject(value)) return value;
  const fields = Object.entries(value).flatMap(([name, item]) => {
    const property = own(schema.properties, name) ?? true;
    const isHidden = flatten(document, property)[direction === 'request' ? 'readOnly' : 'writeOnly'];
    return isHidden || item === undefined ? [] : [[name, withoutHidden(document, property, direction, item)]];
  });
  return Object.fromEntries(fields);
}

/** Each alternative of a `oneOf` or `anyOf`, joined with the keywords beside it. */
export function branchesOf(
  document: Document,
  { oneOf, anyOf, discriminator: _, ...rest }: SchemaObject,
): SchemaObject[] {
  return (oneOf ?? anyOf ?? [])
    .map((branch) => flatten(document, { allOf: [rest, branch] }))
    .filter((branch) => String(branch.type) !== 'null');
}

function sampleNumber({ minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf }: SchemaObject): unknown {
  const number = (value: unknown, otherwise: number): number =>
    value === undefined ? otherwise : Number(String(value));
  const step = Math.max(number(multipleOf, 1), 1);
  const low = Math.max(number(minimum, 1), number(exclusiveMinimum, Number.NEGATIVE_INFINITY) + step);
  const high = Math.min(
    number(maximum, Number.POSITIVE_INFINITY),
    number(exclusiveMaximum, Number.POSITIVE_INFINITY) - step,
  );
  return Math.min(Math.ceil(low / step) * step, high);
}

function sampleString(schema: SchemaObject): string {
  const [min, max] = [Number(schema.minLength ?? 0), Number(schema.maxLength ?? MAX_BUILT_LENGTH)];
  const known = Object.hasOwn(FORMATS, schema.format ?? '') ? FORMATS[schema.format as string] : undefined;
  const matching = known ?? matchesOf(schema.pattern).find(({ length }) => length >= Math.max(min, 1) && length <= max);
  return matching ?? 'sample'.padEnd(Math.min(min, MAX_BUILT_LENGTH), 'x').slice(0, max);
}

/** Some texts that match a pattern; always the same ones, unless `random` is given. */
export function matchesOf(pattern: unknown, random = new Random(String(pattern))): string[] {
  if (typeof pattern !== 'string') return [];
  try {
    const generator = new RandExp(pattern);
    generator.randInt = (min, max) => random.integer(min, max);
    return [0, 3, 8, 8, 16, 32, 64].map((longestRepeat) => Object.assign(generator, { max: longestRepeat }).gen());
  } catch {
    // Not every pattern can be run backwards. The caller validates what it builds, and skips what does not fit.
    return [];
  }
}

/** A deep copy that keeps exact numbers as they are. */
export function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyOf(item)])) as T;
}

/** Each value that is no object or list, with its place. */
export function scalarsOf(value: unknown, keys: string[] = []): [Pointer, unknown][] {
  if (!isJsonObject(value) && !Array.isArray(value)) return [[toPointer(keys), value]];
  return Object.entries(value).flatMap(([key, child]) => scalarsOf(child, [...keys, key]));
}
