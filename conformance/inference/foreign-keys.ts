import { flatten, propertiesOf, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Schema, SchemaObject } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { firstNamed, isIdName, plainName, stemOf, wordsOf } from './names.js';
import { type Resource, resourcesOf, resourceWrittenBy } from './resources.js';
import { shapeOf } from './wrappers.js';

/** A field or parameter that names a record of another kind. */
export interface ForeignKey {
  resource: Resource;
  /** The field of that record which it takes. */
  pointer: Pointer;
}

const MAX_DEPTH = 4;

/** The foreign keys of a request body by their places, in which `0` stands for every item of a list. */
export function foreignKeysInBody(api: Api, operation: Operation): [Pointer, ForeignKey][] {
  const within = (schema: Schema, keys: string[]): [Pointer, ForeignKey][] => {
    const shape = shapeOf(api, schema);
    if (shape.readOnly || keys.length > MAX_DEPTH) return [];
    if (shape.items !== undefined) return within(shape.items, [...keys, '0']);
    if (shape.properties) return propertiesOf(shape).flatMap(([name, member]) => within(member, [...keys, name]));
    const names = keys.filter((key) => key !== '0');
    // `customer: { id }` is read as `customerId`.
    const name = names.slice(names.at(-1) === 'id' ? -2 : -1).join('_');
    const key = foreignKeyOf(api, operation, name, shape);
    return key ? [[toPointer(keys), key]] : [];
  };
  const content = operation.body?.contents[0];
  return content ? within(content.schema, []) : [];
}

export function foreignKeyOf(api: Api, operation: Operation, name: string, schema: Schema): ForeignKey | undefined {
  const shape = flatten(api.document, schema);
  if (shape.enum || !typesOf(shape).some((type) => ['string', 'integer', 'number'].includes(type))) return undefined;
  const written = operation.writes ? resourceWrittenBy(api, operation) : undefined;
  if (written && plainName(name) === plainName(written.id)) return undefined;
  const resources = resourcesOf(api).filter(({ create, list, stem }) => (create || list) && stem !== '');
  const words = wordsOf(name);
  const last = (words.at(-1) ?? '').replace(/s$/, '');

  // The longest match wins, so that `sourceWarehouseId` names a warehouse and `todoListId` no plain list.
  const endingIn = (start: string[]): Resource | undefined =>
    start.map((_, index) => resources.find(({ stem }) => stem === stemOf(start.slice(index).join('')))).find(Boolean);
  const owner = words[0] === 'parent' && words.length === 2 ? written : endingIn(words.slice(0, -1));
  if (owner && (isIdName(name) || wordsOf(owner.id).at(-1) === last)) {
    const field = firstNamed(Object.keys(owner.fields), [last]);
    return { resource: owner, pointer: field === undefined ? owner.id : toPointer([field]) };
  }
  const byOwnKey = resources.find(
    (each) => each !== written && !/^(?:id|name)$/.test(last) && plainName(each.id) === plainName(name),
  );
  const resource =
    byOwnKey ??
    (words.length > 1 || !isIdName(name) ? describedAs(name, shape, resources, endingIn(words)) : undefined);
  // A key to its own kind needs a name that says so, or `taxId` of a customer could pass for one.
  const isDoubtful = resource === written && endingIn(words) === undefined;
  return resource && !isDoubtful ? { resource, pointer: resource.id } : undefined;
}

/** For names such as `assigneeId` and `customer`, which need their description or format to tell. */
function describedAs(
  name: string,
  shape: SchemaObject,
  resources: Resource[],
  namesake?: Resource,
): Resource | undefined {
  const said = wordsOf(shape.description ?? '');
  const soundsLikeId = shape.format === 'uuid' || said.some((word) => ['id', 'identifier', 'existing'].includes(word));
  if (namesake && soundsLikeId) return namesake;
  if (!isIdName(name) || /external|client|request|correlation|your/i.test(`${name} ${shape.description}`))
    return undefined;
  // "The user who owns it" and "The id of a user" name one; "The customer's tax number" does not.
  const text = (shape.description ?? '').replace(/\w+['’]s\b/g, '.');
  const phrases = [/\b(?:(?:id|identifier) of|existing) ([\w ]+)/i, /^([\w ]+)/].map(
    (start) => start.exec(text)?.[1] ?? '',
  );
  return phrases
    .flatMap((phrase) =>
      wordsOf(phrase)
        .filter((word) => !/^(?:an?|the|one|of|your)$/.test(word))
        .slice(0, 2),
    )
    .map((word) => resources.find(({ stem }) => stem === stemOf(word)))
    .find(Boolean);
}
