import RandExp from 'randexp';
import { flatten } from '../../scripts/model/schema-walk.js';
import type { Document, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { createRandom } from './random.js';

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

/** A small value that most likely fits the schema, from its own examples where it has them. */
export function sampleOf(document: Document, given: Schema, depth = 0): unknown {
  const schema = flatten(document, given);
  const [example] = [
    schema.const,
    ...[schema.examples ?? []].flat(),
    schema.example,
    schema.default,
    ...(schema.enum ?? []),
  ].filter((value) => value !== undefined && value !== null);
  if (example !== undefined) return copyOf(example);
  if (depth > MAX_DEPTH) return undefined;
  const [branch] = branchesOf(document, schema);
  if (branch) return sampleOf(document, branch, depth + 1);

  switch (typesOf(schema).find((type) => type !== 'null')) {
    case 'object': {
      const writable = (schema.required ?? []).filter(
        (name) => !flatten(document, schema.properties?.[name] ?? true).readOnly,
      );
      return Object.fromEntries(
        writable.map((name) => [name, sampleOf(document, schema.properties?.[name] ?? true, depth + 1)]),
      );
    }
    case 'array': {
      const length = Math.min(Math.max(Number(schema.minItems ?? 1), 1), Number(schema.maxItems ?? 100), 100);
      return Array.from({ length }, (_, index) =>
        sampleOf(document, schema.prefixItems?.[index] ?? schema.items ?? true, depth + 1),
      );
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

/** Each alternative of a `oneOf` or `anyOf`, joined with the keywords beside it. */
export function branchesOf(
  document: Document,
  { oneOf, anyOf, discriminator: _, ...rest }: SchemaObject,
): SchemaObject[] {
  return (oneOf ?? anyOf ?? [])
    .map((branch) => flatten(document, { allOf: [rest, branch] }))
    .filter((branch) => String(branch.type) !== 'null');
}

export function typesOf(schema: SchemaObject): string[] {
  if (schema.type) return [schema.type].flat();
  if (schema.properties || schema.required) return ['object'];
  return schema.items ? ['array'] : [];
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

/** Some texts that match a pattern; always the same ones. */
export function matchesOf(pattern: unknown): string[] {
  if (typeof pattern !== 'string') return [];
  try {
    const generator = new RandExp(pattern);
    generator.randInt = createRandom(pattern).integer;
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
