import { flatten, listOf, propertiesOf, resolveRef } from '../../scripts/model/schema-walk.js';
import type {
  Api,
  Content,
  Direction,
  Evidence,
  NamedSchema,
  Parameter,
  Schema,
  SchemaObject,
} from '../../scripts/model/types.js';
import { isDecimal } from '../runtime/values/decimal.js';
import { isJsonObject } from '../runtime/values/json.js';
import { type Documented, docComment, indent, literal, quote, RUNTIME, typeKey } from '../source-text.js';
import { leadsDirectlyTo } from './cycles.js';
import { numberType } from './number-type.js';

export const VALUE_TYPE_IMPORT = `import type * as $ from '${RUNTIME}/values/value-types.js';`;

/** What a file needs at its top to use printed types. */
export const TYPE_IMPORTS = `${VALUE_TYPE_IMPORT}\nimport type * as T from './types.js';`;

/** A type's text, and the operator at its top level, if any. */
interface Printed {
  text: string;
  operator?: '|' | '&';
}

interface Scope {
  direction: Direction;
  /** The alias being declared, for as long as no object or array has been entered. */
  alias?: Schema;
  inUnion?: boolean;
  /** The outermost schema that describes the same value; its `allOf` parts share their properties. */
  whole?: Schema;
  /** Targets of references that are being written out in place. */
  inlined: Schema[];
}

const UNKNOWN: Printed = { text: 'unknown' };
const NEVER: Printed = { text: 'never' };

function combine(operator: '|' | '&', members: Printed[]): Printed {
  const [neutral, absorbing] = operator === '|' ? [NEVER, UNKNOWN] : [UNKNOWN, NEVER];
  const distinct = new Map(members.map((member) => [member.text, member]));
  if (distinct.has(absorbing.text)) return absorbing;
  distinct.delete(neutral.text);
  // A plain `string` would swallow the listed values of an open enum, and editors would stop offering them.
  if (operator === '|' && distinct.has('string') && members.some(({ text }) => text.startsWith('"'))) {
    distinct.set('string', { text: 'string & {}', operator: '&' });
  }
  const kept = [...distinct.values()];
  if (kept.length <= 1) return kept[0] ?? neutral;
  const texts = kept.map((member) =>
    member.operator && member.operator !== operator ? `(${member.text})` : member.text,
  );
  return { text: texts.join(` ${operator} `), operator };
}

function objectType(members: string[]): string {
  return members.length === 0 ? '{ [key: string]: never }' : `{\n${indent(members.join('\n'))}\n}`;
}

function constantType(value: unknown): Printed {
  if (isDecimal(value)) return { text: '$.Decimal' };
  if (typeof value === 'number' && !Number.isFinite(value)) return { text: 'number' };
  return { text: literal(value).replaceAll('["__proto__"]:', '"__proto__":') };
}

function kindOf(value: unknown): string {
  if (value === null) return 'null';
  if (typeof value === 'bigint' || isDecimal(value)) return 'number';
  return Array.isArray(value) ? 'array' : typeof value;
}

export function documentationOf(schema: Schema): Documented {
  if (!isJsonObject(schema)) return {};
  const { description, deprecated }: SchemaObject = schema;
  return { description, deprecated: deprecated === true, evidence: schema['x-evidence'] as Evidence | undefined };
}

/** Writes JSON Schemas as TypeScript types. */
export class TypePrinter {
  private readonly named = new Map<Schema, NamedSchema>();

  constructor(
    private readonly api: Api,
    private readonly namespace: string,
  ) {
    for (const entry of api.schemas) if (typeof entry.schema === 'object') this.named.set(entry.schema, entry);
  }

  type(schema: Schema, direction: Direction): string {
    return this.print(schema, { direction, inlined: [] }).text;
  }

  /** The right-hand side of a named schema's alias. */
  declaration(schema: Schema, direction: Direction): string {
    return this.print(schema, { direction, alias: schema, inlined: [] }).text;
  }

  parameters(parameters: Parameter[], isOptional = (parameter: Parameter): boolean => !parameter.required): string {
    return objectType(
      parameters.map((parameter) => {
        const key = `${typeKey(parameter.name)}${isOptional(parameter) ? '?' : ''}`;
        return `${docComment(parameter)}${key}: ${this.type(parameter.schema, 'request')};`;
      }),
    );
  }

  content(content: Content, direction: Direction, schema: Schema = content.schema): string {
    if (content.kind === 'text') return 'string';
    return content.kind === 'binary' ? '$.Bytes' : this.type(schema, direction);
  }

  private print(candidate: Schema, outer: Scope): Printed {
    if (!isJsonObject(candidate)) return candidate === false ? NEVER : UNKNOWN;
    // A schema that was opened keeps the narrower type that programs were written against.
    const narrower = candidate['x-typed-as'];
    const schema: SchemaObject = isJsonObject(narrower) ? { ...candidate, ...narrower } : candidate;
    const scope: Scope = { ...outer, whole: outer.whole ?? schema, inUnion: false };
    const unions = [schema.oneOf, schema.anyOf].map(listOf).filter((members) => members.length > 0);
    const others = [
      typeof schema.$ref === 'string' ? this.reference(schema.$ref, { ...scope, inUnion: outer.inUnion }) : UNKNOWN,
      ...listOf(schema.allOf).map((member) => this.print(member, scope)),
      ...unions.map((members) =>
        combine(
          '|',
          members.map((member) => this.unionMember(schema, member, scope)),
        ),
      ),
    ];
    const isComposed = others.some((part) => part.text !== UNKNOWN.text);
    return combine('&', [...others, this.ownType(schema, scope, isComposed)]);
  }

  private reference(ref: string, scope: Scope): Printed {
    const { document } = this.api;
    let target = resolveRef(document, ref);
    const entry = this.named.get(target);
    const isCircular =
      scope.alias !== undefined && leadsDirectlyTo(document, target, scope.alias, scope.inUnion === true);
    if (entry && !isCircular)
      return { text: this.namespace + (scope.direction === 'request' ? entry.requestName : entry.name) };
    if (scope.inlined.includes(target) || (isCircular && scope.inUnion)) return UNKNOWN;
    const inlined = [...scope.inlined, target];
    // A child that extends the parent which lists it takes the parent's own fields alone.
    if (isCircular && typeof target === 'object') target = { ...target, oneOf: undefined, anyOf: undefined };
    return this.print(target, { ...scope, inlined });
  }

  /** A member gains the tag values that the discriminator's mapping gives it, unless it lists its own. */
  private unionMember(parent: SchemaObject, member: Schema, scope: Scope): Printed {
    const { document } = this.api;
    const printed = this.print(member, { ...scope, inUnion: true, whole: { allOf: [scope.whole ?? true, member] } });
    const { propertyName, mapping } = parent.discriminator ?? {};
    if (
      typeof propertyName !== 'string' ||
      !isJsonObject(mapping) ||
      !isJsonObject(member) ||
      typeof member.$ref !== 'string'
    ) {
      return printed;
    }
    const target = resolveRef(document, member.$ref);
    const tags = Object.entries(mapping)
      .filter(([, ref]) => this.named.get(target)?.key === ref || resolveRef(document, String(ref)) === target)
      .map(([tag]) => quote(tag));
    const own = flatten(document, this.property(member, propertyName));
    if (tags.length === 0 || own.enum || own.const !== undefined || (own.type ?? 'string') !== 'string') return printed;
    return combine('&', [printed, { text: `{ ${typeKey(propertyName)}: ${tags.join(' | ')} }` }]);
  }

  private property(owner: Schema, name: string): Schema {
    return new Map(propertiesOf(flatten(this.api.document, owner))).get(name) ?? true;
  }

  private ownType(schema: SchemaObject, scope: Scope, isComposed: boolean): Printed {
    const declared = schema.type === undefined ? undefined : [schema.type].flat();
    const constants = schema.const !== undefined ? [schema.const] : schema.enum;
    if (Array.isArray(constants)) {
      const kinds = declared?.map((type) => (type === 'integer' ? 'number' : type));
      return combine('|', constants.filter((value) => kinds?.includes(kindOf(value)) ?? true).map(constantType));
    }
    // Beside a reference that allows null, a bare list of properties must not rule null out.
    const types = declared ?? impliedTypes(schema, [flatten(this.api.document, scope.whole ?? schema).type].flat());
    if (types.length === 0) return UNKNOWN;
    const inner: Scope = { direction: scope.direction, inlined: scope.inlined };
    const members = types.map((type): Printed => {
      if (type === 'object') return this.object(schema, scope, inner, isComposed);
      if (type === 'array') return this.array(schema, inner);
      if (type === 'integer' || type === 'number') return { text: numberType(schema, type === 'integer') };
      if (type === 'string') return { text: isFile(schema) ? '$.FilePart' : 'string' };
      return type === 'boolean' || type === 'null' ? { text: type } : UNKNOWN;
    });
    return combine('|', members);
  }

  private array(schema: SchemaObject, scope: Scope): Printed {
    const item = this.print(schema.items ?? true, scope);
    const list = item.operator ? `(${item.text})[]` : `${item.text}[]`;
    const leading = listOf(schema.prefixItems).map((member, index) => {
      const { text } = this.print(member, scope);
      return index < Number(schema.minItems ?? 0) ? text : `(${text})?`;
    });
    if (leading.length === 0) return { text: list };
    return { text: `[${[...leading, ...(schema.items === false ? [] : [`...${list}`])].join(', ')}]` };
  }

  private object(schema: SchemaObject, scope: Scope, inner: Scope, isComposed: boolean): Printed {
    const { document } = this.api;
    const whole = flatten(document, scope.whole ?? schema);
    const shared = new Map(propertiesOf(whole));
    const required = new Set(listOf(schema.required).map(String));
    const own = new Map(propertiesOf(schema));
    for (const name of required) if (!own.has(name)) own.set(name, shared.get(name) ?? true);

    const hidden = scope.direction === 'request' ? 'readOnly' : 'writeOnly';
    const members = [...own]
      .filter(([name, property]) => flatten(document, shared.get(name) ?? property)[hidden] !== true)
      .map(([name, property]) => {
        const key = `${typeKey(name)}${required.has(name) ? '' : '?'}`;
        return `${docComment(documentationOf(property))}${key}: ${this.print(property, inner).text};`;
      });

    const patterned = isJsonObject(schema.patternProperties) ? Object.values(schema.patternProperties) : [];
    const extras = [...patterned, schema.additionalProperties ?? false].filter((extra) => extra !== false);
    if (members.length > 0 || shared.size > 0) {
      // An index signature must admit the declared properties too.
      if (extras.length > 0) members.push('[key: string]: unknown;');
      return { text: members.length > 0 ? objectType(members) : 'object' };
    }
    if (extras.length === 0 && isComposed) return { text: 'object' };
    const open = schema.additionalProperties === false ? NEVER : UNKNOWN;
    const value =
      extras.length > 0
        ? combine(
            '|',
            extras.map((extra) => this.print(extra, inner)),
          )
        : open;
    return { text: `{ [key: string]: ${value.text} }` };
  }
}

function impliedTypes(schema: SchemaObject, typesOfWhole: unknown[]): string[] {
  const isObject = schema.properties || Array.isArray(schema.required) || isJsonObject(schema.additionalProperties);
  const implied = isObject ? ['object'] : schema.items || schema.prefixItems ? ['array'] : [];
  return implied.length > 0 && typesOfWhole.includes('null') ? [...implied, 'null'] : implied;
}

function isFile(schema: SchemaObject): boolean {
  return (
    schema.format === 'binary' || (schema.contentMediaType === 'application/octet-stream' && !schema.contentEncoding)
  );
}

export function createTypePrinter(api: Api, namespace = 'T.'): TypePrinter {
  return new TypePrinter(api, namespace);
}
