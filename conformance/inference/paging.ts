import { flatten, propertiesOf, schemaAt, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Operation, Schema } from '../../scripts/model/types.js';
import type { Paging, Pointer } from '../../templates/runtime/conventions.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { markInferred } from './inferred.js';
import { firstNamed, plainName, stemOf } from './names.js';
import { idFieldOf } from './resources.js';
import { listPlaceIn, payloadSchemaOf, shapeOf } from './wrappers.js';

const LIMITS = ['limit', 'pageSize', 'perPage', 'size', 'pageLimit', 'maxResults', 'take', 'top', 'first', 'count'];
const CURSORS = [
  'cursor',
  'pageToken',
  'nextToken',
  'continuationToken',
  'after',
  'pageAfter',
  'pageCursor',
  'marker',
  'startingAfter',
  'next',
];
const OFFSETS = ['offset', 'skip', 'pageOffset', 'startIndex', 'start'];
const PAGES = ['page', 'pageNumber', 'pageNo', 'pageIndex'];
const NEXT_CURSOR = /^(?:next(?:page)?(?:cursor|token|marker)?|endcursor|continuationtoken|cursor|after)$/;

/** How a list pages, by the usual names of parameters and fields. */
export function inferPaging(api: Api, operation: Operation): Pick<Operation, 'paging' | 'itemSchema'> {
  const payload = payloadSchemaOf(operation);
  const place =
    operation.method === 'GET' && !operation.path.endsWith('}') ? listPlaceIn(api, payload, operation.path) : undefined;
  if (payload === undefined || place === undefined) return {};
  const itemSchema = schemaAt(api.document, payload, `${place}/0`) ?? true;
  const fields = Object.keys(shapeOf(api, itemSchema).properties ?? {});
  const id = idFieldOf(fields, stemOf(operation.path.split('/').findLast(Boolean) ?? ''));

  const parameter = (names: string[], isNumber: boolean): string | undefined => {
    const fitting = operation.parameters.filter(
      (each) => each.in === 'query' && (!isNumber || /integer|number/.test(String(typesOf(shapeOf(api, each.schema))))),
    );
    return firstNamed(
      fitting.map(({ name }) => name),
      names,
    );
  };
  const limitParam = parameter(LIMITS, true);
  const limit = flatten(api.document, operation.parameters.find(({ name }) => name === limitParam)?.schema ?? true);
  const base = {
    items: (operation.envelope?.data ?? '') + place,
    id: fields.includes(id) ? toPointer([id]) : undefined,
    order: orderOf(operation, fields),
    limitParam,
    defaultLimit: typeof limit.default === 'number' && limit.default > 0 ? limit.default : undefined,
    maxLimit: typeof limit.maximum === 'number' ? Math.min(limit.maximum, 1000) : undefined,
    hasMore: fieldBesideItems(api, operation, /^has(?:more|next)(?:page|items|results)?$/),
  };

  const [cursorParam, offsetParam, pageParam] = [
    parameter(CURSORS, false),
    parameter(OFFSETS, true),
    parameter(PAGES, true),
  ];
  const body = fieldBesideItems(api, operation, NEXT_CURSOR);
  const header = operation.responses
    .flatMap(({ headers }) => headers)
    .find(({ name }) => /next|^link$/i.test(name))?.name;
  const next = body === undefined ? header && { header } : { body };
  let paging: Paging = { ...base, style: 'capped' };
  if (cursorParam && next) paging = { ...base, style: 'cursor', cursorParam, next };
  else if (offsetParam) paging = { ...base, style: 'offset', offsetParam };
  else if (pageParam) {
    const pageCount = fieldBesideItems(api, operation, /^(?:totalpages|pagecount|pages)$/);
    paging = { ...base, style: 'page', pageParam, pageCount };
  }
  return { paging: markInferred(paging), itemSchema };
}

/** The place of a plain value that a list's reply holds beside its items, at the top or inside `meta` and the like. */
export function fieldBesideItems(api: Api, { responses }: Operation, name: RegExp): Pointer | undefined {
  const within = (schema: Schema | undefined, keys: string[]): string[][] => {
    const shape = shapeOf(api, schema);
    if (!shape.properties) return shape.items === undefined ? [keys] : [];
    return keys.length > 2 ? [] : propertiesOf(shape).flatMap(([key, member]) => within(member, [...keys, key]));
  };
  const places = within(responses.find(({ success }) => success)?.contents[0]?.schema, []).filter((keys) =>
    name.test(plainName(keys.at(-1) ?? '')),
  );
  const best = places.find((keys) => /next/i.test(String(keys))) ?? places[0];
  return best && toPointer(best);
}

function orderOf({ summary, description, parameters }: Operation, fields: string[]): Paging['order'] {
  const first = /\b(newest|most recent|latest|oldest) first/i.exec(`${summary} ${description}`)?.[1];
  const by = firstNamed(fields, ['createdAt', 'created', 'createdOn']);
  const hasOtherTimes = fields.some(
    (field) => field !== by && /(?:At|_at|date|time)$/i.test(field) && !/^updated/.test(field),
  );
  if (!first || !by || hasOtherTimes || parameters.some(({ name }) => /sort|order/i.test(name))) return undefined;
  return { by: toPointer([by]), direction: first.toLowerCase() === 'oldest' ? 'asc' : 'desc' };
}
