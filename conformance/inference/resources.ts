import { propertiesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Schema } from '../../scripts/model/types.js';
import type { Pointer } from '../../templates/runtime/conventions.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft } from '../http/draft.js';
import type { Exchange } from '../http/read-reply.js';
import { firstNamed, stemOf, wordsOf } from './names.js';
import { recordOf, recordSchemaOf, shapeOf } from './wrappers.js';

/** One kind of record, with the operations that the shapes of their paths tie to it. */
export interface Resource {
  /** The collection, as in `/orders/{}/lines`. */
  route: string;
  stem: string;
  /** The field that goes into the path of one record. */
  id: Pointer;
  /** The fields of a record, as far as replies declare them. */
  fields: Record<string, Schema>;
  create?: Operation;
  list?: Operation;
  read?: Operation;
  remove?: Operation;
  updates: Operation[];
  /** Other writes under one record's path, such as `/orders/{id}/cancel`. */
  actions: Operation[];
}

const known = new WeakMap<Api, Resource[]>();

/** A path without the names of its parameters or a last slash. */
export function routeOf(path: string): string {
  return path.replace(/\{[^}]*\}/g, '{}').replace(/\/+$/, '');
}

export function pathNames({ path }: Operation): string[] {
  return [...path.matchAll(/\{([^}]*)\}/g)].map(([, name]) => name as string);
}

export function pathValues({ operation, path }: Draft): unknown[] {
  return pathNames(operation).map((name) => path[name]);
}

/** How many parameters a route has, and so how many ids a record of that collection has above its own. */
export function depthOf(route: string): number {
  return route.split('{}').length - 1;
}

export function resourcesOf(api: Api): Resource[] {
  const resources = known.get(api) ?? findResources(api);
  known.set(api, resources);
  return resources;
}

/** The kind of record that a path parameter names. */
export function resourceNamedBy(api: Api, { path }: Operation, parameter: string): Resource | undefined {
  const route = routeOf(path.slice(0, path.indexOf(`{${parameter}}`)));
  return resourcesOf(api).find((each) => each.route === route);
}

/** The kind of record that the last parameter of the path names. */
export function resourceInPath(api: Api, operation: Operation): Resource | undefined {
  return resourceNamedBy(api, operation, pathNames(operation).at(-1) ?? '');
}

export function resourceMadeBy(api: Api, operation: Operation): Resource | undefined {
  return resourcesOf(api).find(({ create }) => create === operation);
}

/** The kind of record whose fields the operation's body sets. */
export function resourceWrittenBy(api: Api, operation: Operation): Resource | undefined {
  const route = routeOf(operation.path);
  return (
    resourceMadeBy(api, operation) ?? resourcesOf(api).find((each) => [each.route, `${each.route}/{}`].includes(route))
  );
}

/** The id of the record that a reply holds, or that its `Location` points to. */
export function idIn(resource: Resource, exchange: Exchange): unknown {
  const id = valueAt(recordOf(exchange), resource.id);
  if (isId(id)) return id;
  const [collection = '', last] = (exchange.headers.get('location') ?? '')
    .replace(/\/?(?:[?#].*)?$/, '')
    .split('/')
    .slice(-2);
  if (!last || stemOf(collection) !== resource.stem || !/^[\w.~-]+$/.test(last)) return undefined;
  return /^[1-9]\d{0,14}$/.test(last) ? Number(last) : last;
}

export function isId(value: unknown): boolean {
  return ['number', 'bigint'].includes(typeof value) || (typeof value === 'string' && value !== '');
}

function findResources(api: Api): Resource[] {
  const parameters = new Map<string, string | undefined>();
  for (const operation of api.operations) {
    for (const name of pathNames(operation))
      parameters.set(routeOf(operation.path.slice(0, operation.path.indexOf(`{${name}}`))), name);
  }
  const routes = [...parameters.keys()];
  for (const { path, paging } of api.operations) {
    const route = routeOf(path);
    const isAnotherWayIn = routes.some((each) => stemAt(each) === stemAt(route));
    if (paging && !isAnotherWayIn && operationsAt(api, route, 'POST')[0]) parameters.set(route, undefined);
  }
  return [...parameters].map(([route, parameter]) => describe(api, route, parameter, routes));
}

function stemAt(route: string): string {
  return stemOf(route.split('/').at(-1) ?? '');
}

function operationsAt(api: Api, route: string, ...methods: string[]): Operation[] {
  return api.operations.filter(({ path, method }) => routeOf(path) === route && methods.includes(method));
}

function describe(api: Api, route: string, parameter: string | undefined, routes: string[]): Resource {
  const stem = stemAt(route);
  const item = `${route}/{}`;
  const [read] = operationsAt(api, item, 'GET');
  const readSchema = read && recordSchemaOf(api, read);
  const outside = api.operations.filter(
    ({ path }) => !routeOf(path).startsWith(item) && !routes.includes(routeOf(path)),
  );
  // As `POST /orders/{id}/invoices` makes what `/invoices/{id}` reads.
  const namesakes = outside.filter(({ path }) => stem !== '' && stemAt(routeOf(path)) === stem);
  const givesSame = (each: Operation): boolean =>
    isJsonObject(readSchema) &&
    readSchema.$ref !== undefined &&
    Object(recordSchemaOf(api, each)).$ref === readSchema.$ref &&
    each.responses.some(({ status }) => status === '201');
  const create = [
    ...[route, `${route}/create`, `${route}/new`, `${route}/add`].flatMap((each) => operationsAt(api, each, 'POST')),
    ...namesakes,
    ...outside.filter(givesSame),
  ].find(({ method, writes }) => method === 'POST' && writes);
  const list = [...operationsAt(api, route, 'GET'), ...namesakes].find(
    ({ method, paging }) => method === 'GET' && paging,
  );

  const schemas = [create && recordSchemaOf(api, create), list?.itemSchema, readSchema];
  const fields = Object.fromEntries(schemas.flatMap((schema) => propertiesOf(shapeOf(api, schema))));
  const isAction = ({ path, writes, destructive }: Operation): boolean =>
    writes && !destructive && routeOf(path).startsWith(`${item}/`) && depthOf(routeOf(path)) === depthOf(item);
  return {
    ...{ route, stem, fields, create, list, read },
    id: toPointer([idFieldOf(Object.keys(fields), stem, parameter)]),
    remove: operationsAt(api, item, 'DELETE').find(({ destructive }) => !destructive),
    updates: operationsAt(api, item, 'PUT', 'PATCH').filter(({ destructive }) => !destructive),
    actions: api.operations.filter(isAction),
  };
}

/** `/pets/{petSlug}` takes a pet's `petSlug`, or else its `slug`, or else its `id`. */
export function idFieldOf(fields: string[], stem: string, parameter = 'id'): string {
  const named = fields.filter((field) => wordsOf(field).at(-1) === 'id' && stemOf(field.slice(0, -2)) === stem);
  const usual = [parameter, wordsOf(parameter).at(-1) ?? '', 'id', ...named, 'uuid', 'key', 'code', 'slug', 'sku'];
  return firstNamed(fields, usual) ?? 'id';
}
