import type { Pointer } from '../../templates/runtime/conventions.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { localRef } from '../bundle/references.js';
import type { Api, Document, Endpoint } from '../model/types.js';
import type { Pair } from './change.js';
import type { ModelComparison } from './compare-models.js';
import { withTagsAsFields } from './discriminators.js';

const SCHEMAS = 'x-parameter-schemas';
/** Holds what the view replaces, for references that point into it. */
const REST = 'x-rest';
/** How many keys lead to an operation, or to a parameter's schema. */
const ORIGIN_DEPTH = 3;
const INTO_REST = new RegExp(`^#/(?!components/|${SCHEMAS}/)`);

export interface View {
  document: Document;
  /** The pointer into the real bundle for a pointer into the view. */
  toBundle(pointer: Pointer): Pointer;
}

/** The parameter whose schema holds a pointer into a view. */
export function parameterAt(pointer: Pointer): string | undefined {
  const [section, , name] = pointerKeys(pointer);
  return section === SCHEMAS ? name : undefined;
}

/**
 * One version as Redocly should see it. Redocly pairs things by how alike their text is, so a reworded parameter
 * would be "removed". Here the operations and parameters that the model has paired are spelt alike on both sides.
 */
export function redoclyView(api: Api, side: 'before' | 'after', { operations, webhooks }: ModelComparison): View {
  const origins = new Map<Pointer, Pointer>();
  const schemas: unknown[] = [];
  const parametersOf = (pair: Pair<Endpoint>): object[] =>
    pair.after.parameters.flatMap(({ name, in: location }) => {
      const find = ({ parameters }: Endpoint) => parameters.find((each) => each.name === name && each.in === location);
      const parameter = find(pair.before) && find(pair[side]);
      if (!parameter) return [];
      const pointer = toPointer([SCHEMAS, schemas.push({ [name]: parameter.schema }) - 1, name]);
      origins.set(pointer, `${parameter.pointer}/schema`);
      return { name, in: location, schema: { $ref: localRef(pointer) } };
    });
  const section = (field: string, pairs: Map<string, Pair<Endpoint>>): object => {
    const items = [...pairs].map(([name, pair]) => {
      const { pointer } = pair[side];
      const { requestBody, responses, callbacks, deprecated } = valueAt(api.document, pointer) as Document;
      origins.set(toPointer([field, `/${name}`, 'post']), pointer);
      const post = { requestBody, responses, callbacks, deprecated, parameters: parametersOf(pair) };
      return [`/${name}`, { post }];
    });
    return Object.fromEntries(items);
  };
  const { openapi, servers, components, ...rest } = api.document;
  const sections = { paths: section('paths', operations), webhooks: section('webhooks', webhooks) };
  return {
    document: plainCopy({ openapi, servers, ...sections, components, [SCHEMAS]: schemas, [REST]: rest }) as Document,
    toBundle(pointer) {
      const keys = pointerKeys(pointer);
      if (keys[0] === REST) return toPointer(keys.slice(1));
      const origin = origins.get(toPointer(keys.slice(0, ORIGIN_DEPTH)));
      return origin === undefined ? pointer : origin + toPointer(keys.slice(ORIGIN_DEPTH));
    },
  };
}

function plainCopy(value: unknown, key?: string): unknown {
  if (Array.isArray(value)) return value.map((item) => plainCopy(item));
  if (isJsonObject(value)) {
    const isDiscriminator = key === 'discriminator' && typeof value.propertyName === 'string';
    const members = Object.entries(isDiscriminator ? withTagsAsFields(value) : value).filter(
      ([, member]) => member !== undefined,
    );
    return Object.fromEntries(members.map(([name, member]) => [name, plainCopy(member, name)]));
  }
  if (key === '$ref' && typeof value === 'string') return value.replace(INTO_REST, `#/${REST}/`);
  return isExactNumber(value) ? Number(String(value)) : value;
}
