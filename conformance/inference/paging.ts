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
    order: orderOf(api, operation, shapeOf(api, itemSchema).properties ?? {}),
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

/** From words such as "newest first" and "ordered by id, ascending", of the operation or else of the whole API. */
function orderOf(
  api: Api,
  { summary, description, parameters }: Operation,
  fields: Record<string, Schema>,
): Paging['order'] {
  const names = Object.keys(fields);
  const text =
    [`${summary} ${description}`, `${api.description}`].find((each) =>
      /\b(?:ordered|sorted) by|est (?:first|to)|recent first/i.test(each),
    ) ?? '';
  if (parameters.some(({ name }) => /^(?:sort|order)(?:_?by|$|\W)/i.test(name))) return undefined;
  const [, named = '', way = ''] = /\b(?:ordered|sorted) by `?(\w+)`?[ ,(]*(asc|desc)/i.exec(text) ?? [];
  const field = firstNamed(names, [named]);
  // How texts compare is up to the server.
  const { type, format = '' } = shapeOf(api, fields[field ?? '']);
  if (field && (/integer|number/.test(String(type)) || format.startsWith('date')))
    return { by: toPointer([field]), direction: way.toLowerCase() === 'asc' ? 'asc' : 'desc' };

  const first = /\b(newest|most recent|latest|oldest) (?:first|to (?:oldest|newest))/i.exec(text)?.[1];
  const by = firstNamed(names, ['createdAt', 'created', 'createdOn']);
  const hasOtherTimes = names.some(
    (name) => name !== by && /(?:At|_at|[dD]ate|[tT]ime)$/.test(name) && !/^updated/.test(name),
  );
  if (!first || !by || hasOtherTimes) return undefined;
  return { by: toPointer([by]), direction: first.toLowerCase() === 'oldest' ? 'asc' : 'desc' };
}
