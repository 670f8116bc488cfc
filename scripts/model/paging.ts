import type { Cursor, NextPlace, Paging } from '../../templates/runtime/conventions.js';
import { guessAt } from './evidence.js';
import { DocumentNode } from './node.js';
import { onlyReads } from './safe-retry.js';
import { flatten, schemaAt } from './schema-walk.js';
import type { Document, Endpoint, Operation, Parameter, Schema } from './types.js';

const PARAMETER_FIELDS = ['cursorParam', 'backParam', 'offsetParam', 'pageParam', 'limitParam'];

export function readPaging(node: DocumentNode, endpoint: Endpoint): Pick<Operation, 'paging' | 'itemSchema'> {
  const { document } = node;
  const own = node.get('x-pagination');
  const isList = (rule: DocumentNode): boolean => onlyReads(node, endpoint.method) && fits(rule, endpoint);
  const place = own.exists ? own : pagingRules(document).find(isList);
  if (!place) return {};
  for (const field of PARAMETER_FIELDS) {
    const name = place.text(field);
    if (name !== undefined && !queryParameter(endpoint, name))
      place.get(field).fail(`The operation has no query parameter ${JSON.stringify(name)}`);
  }
  const reply = replyOf(endpoint) ?? place.fail('A list that pages needs a JSON success response');
  const declared = place.value as Paging;
  const limit = flatten(document, queryParameter(endpoint, declared.limitParam)?.schema ?? true);
  const paging: Paging = {
    ...declared,
    defaultLimit: wholeNumber(limit.default),
    maxLimit: wholeNumber(limit.maximum),
    isGuess: guessAt(document, `${place.pointer}/items`) && true,
  };
  if (paging.style === 'cursor') Object.assign(paging, { next: withLinkForm(document, reply, paging.next) });
  return { paging, itemSchema: schemaAt(document, reply, `${declared.items}/0`) ?? true };
}

/** As with an overlay's target, a rule that fits nothing is a mistake that must not go unseen. */
export function checkPagingRules(document: Document, operations: Operation[]): void {
  for (const rule of pagingRules(document)) {
    if (!operations.some((operation) => operation.paging && fits(rule, operation)))
      rule.fail('This rule fits no list: none has every parameter and field that it names');
  }
}

function pagingRules(document: Document): DocumentNode[] {
  return new DocumentNode(document, document, '').get('x-pagination-rules').items();
}

/** Whether the endpoint has every parameter, field and header that a rule names. */
function fits(rule: DocumentNode, endpoint: Endpoint): boolean {
  const reply = replyOf(endpoint);
  const { items, id, order, hasMore, pageCount, next, cursorParam } = rule.value as Paging &
    Partial<Cursor> & { pageCount?: string };
  const { body, url, item, header } = (next ?? {}) as Record<string, string | undefined>;
  const ofItem = ['', id, order?.by, item].map((field) => (field === undefined ? field : `${items}/0${field}`));
  const headers = endpoint.responses.flatMap((response) => (response.success ? response.headers : []));
  const names = PARAMETER_FIELDS.flatMap((field) => rule.text(field) ?? []);
  return (
    reply !== undefined &&
    names.every((name) => queryParameter(endpoint, name)) &&
    [...ofItem, hasMore, pageCount, body, url].every(
      (field) => field === undefined || schemaAt(rule.document, reply, field) !== undefined,
    ) &&
    // Few documents declare their reply headers, so a cursor parameter is sign enough.
    (!header || !!cursorParam || headers.some(({ name }) => name.toLowerCase() === header.toLowerCase()))
  );
}

function replyOf({ responses }: Endpoint): Schema | undefined {
  const body = responses.find(({ success }) => success)?.contents[0];
  return body?.kind === 'json' ? body.schema : undefined;
}

function queryParameter({ parameters }: Endpoint, name: string | undefined): Parameter | undefined {
  return parameters.find((parameter) => parameter.in === 'query' && parameter.name === name);
}

/** A server must write the URL in the form that the schema gives it. */
function withLinkForm(document: Document, reply: Schema, next: NextPlace): NextPlace {
  if (!('url' in next)) return next;
  const has = (field: string): boolean => schemaAt(document, reply, next.url + field) !== undefined;
  if (has('/0/href')) return { ...next, as: 'links' };
  return has('/href') ? { ...next, as: 'link' } : next;
}

function wholeNumber(value: unknown): number | undefined {
  return Number.isSafeInteger(value) ? (value as number) : undefined;
}
