import { type Call, faultsOf, type Wrapper } from '../fault.js';
import { dropHeader, dropQuery, equalTo, forgive, onCall, onStatus, swapQuery } from './wrappers.js';

function isLaterPage({ url: { searchParams } }: Call): boolean {
  return searchParams.has('cursor') || Number(searchParams.get('offset')) > 0;
}

function shiftQuery(name: string, by: number, when: (value: number) => boolean): Wrapper {
  return onCall(({ url: { searchParams } }) => {
    const value = Number(searchParams.get(name) ?? Number.NaN);
    if (when(value)) searchParams.set(name, String(value + by));
  });
}

const repeatsLastItem: Wrapper = (next) => {
  const lastBefore = new Map<string | null, unknown>();
  return async (call) => {
    const reply = await next(call);
    if (reply.status !== 200) return reply;
    const [{ items, nextCursor }, before] = [reply.json.data, lastBefore.get(call.url.searchParams.get('cursor'))];
    if (nextCursor) lastBefore.set(nextCursor, items.at(-1));
    if (before) items[0] = before;
    return reply;
  };
};

// biome-ignore format: a table reads best with one fault to a row
export const paginationFaults = faultsOf('pagination', [
  ['baynoy', 'listPayments', 'an item is dropped between pages', onStatus(200, ({ json }, call) => isLaterPage(call) && json.data.items.shift())],
  ['baynoy', 'listCustomers', 'a page starts with the last item of the one before', repeatsLastItem],
  ['baynoy', 'listRefunds', 'the cursor loops', dropQuery('cursor')],
  ['baynoy', 'listPayouts', 'hasMore is always false', onStatus(200, ({ json }) => { json.data.hasMore = false; })],
  ['baynoy', 'listPayouts', 'the last page says hasMore', onStatus(200, ({ json }) => { json.data.hasMore = true; })],
  ['baynoy', 'listCustomers', 'each page is in reverse order', onStatus(200, ({ json }) => json.data.items.reverse())],
  ['baynoy', 'listRefunds', 'the page size is ignored after the first page', onCall((call) => isLaterPage(call) && call.url.searchParams.delete('pageSize'))],
  ['baynoy', 'listPayments', 'one value of a filter is ignored', onCall(({ url }) => url.searchParams.get('status') === 'failed' && url.searchParams.delete('status'))],
  ['baynoy', 'listPayouts', 'a filter loses a match', onStatus(200, ({ json }, { url }) => url.searchParams.has('status') && !json.data.hasMore && json.data.items.pop())],
  ['baynoy', 'listCustomers', 'a bad cursor gives the first page', forgive(400, ({ url }) => url.searchParams.delete('cursor'))],
  ['baynoy', 'listPayments', 'a page size over the maximum is clamped', swapQuery('pageSize', (size) => Number(size) > 100, '100')],
  ['baynoy', 'listPayments', 'the default page size is not the declared one', onCall(({ url }) => url.searchParams.has('pageSize') || url.searchParams.set('pageSize', '10'))],
  ['baynoy', 'listPayments', 'the walk ends after the second page', onStatus(200, ({ json }, call) => isLaterPage(call) && Object.assign(json.data, { hasMore: false, nextCursor: null }))],
  ['inopay', 'listOrders', 'the cursor header is missing', dropHeader(200, 'x-cursor-next')],
  ['inopay', 'listOrders', 'a page has one item too many', shiftQuery('limit', 1, (limit) => limit > 0 && limit < 200)],
  ['inopay', 'listOrders', 'the last page points at itself', onStatus(200, ({ headers }, { url }) => {
    const cursor = url.searchParams.get('cursor');
    if (cursor && !headers.get('x-cursor-next')) headers.set('x-cursor-next', cursor);
  })],
  ['inopay', 'listOrders', 'a limit of 0 is taken', swapQuery('limit', equalTo('0'), '1')],
  ['inopay', 'listOrders', 'the largest limit is refused', swapQuery('limit', equalTo('200'), '201')],
  ['inopay', 'listOrders', 'a last page that is not full is lost', onStatus(200, (reply, call) => {
    if (isLaterPage(call) && reply.json.length < Number(call.url.searchParams.get('limit'))) reply.json = [];
  })],
  ['paylony', 'listTransfers', 'an item is listed twice', onStatus(200, ({ json: { data } }) => data.data.push(data.data[0]))],
  ['bbpay', 'listPayments', 'the offset is one too far', shiftQuery('offset', 1, (offset) => offset > 0 && offset < 1000)],
  ['bbpay', 'listPayments', 'the offset is ignored', swapQuery('offset', (offset) => /^\d{1,5}$/.test(offset), '0')],
  ['bbpay', 'listPayments', 'hasMore is always true', onStatus(200, ({ json }) => { json.hasMore = true; })],
  ['bbpay', 'listPayments', 'a negative offset is taken', swapQuery('offset', (offset) => Number(offset) < 0, '0')],
  ['bbpay', 'listPayments', 'the filter by reference is ignored', dropQuery('referenceId.eq')],
  ['bbpay', 'listPayments', 'two neighbours change places on later pages', onStatus(200, ({ json: { result } }, call) => isLaterPage(call) && result.push(...result.splice(-2).reverse()))],
  ['cake-merchant', 'listCharges', 'the oldest comes first', onStatus(200, ({ json }) => json.charges.reverse())],
  ['cake-merchant', 'listPaymentRequests', 'the limit is ignored', swapQuery('limit', (limit) => /^[1-9]\d?$/.test(limit), '50')],
  ['cake-merchant', 'listAllWebhookDeliveries', 'a page has one item too few', onStatus(200, ({ json }, { url }) => {
    if (json.deliveries.length === Number(url.searchParams.get('limit'))) json.deliveries.pop();
  })],
  ['baynoy', 'listPayments', 'a filter is lost on later pages', onCall((call) => isLaterPage(call) && call.url.searchParams.get('method') === 'card' && call.url.searchParams.delete('method'))],
  ['bbpay', 'listPayments', 'an upper bound on time is taken as a lower one', onCall(({ url }) => { url.search = url.search.replace(/created\.lt=(?=\d{4}-\d\d-\d\dT\d\d%3A\d\d%3A\d\d(&|$))/, 'created.gte='); }), { also: ['error-shapes'] }],
  ['inopay', 'listOrders', 'a cursor with its end cut off gives the first page', forgive(422, ({ url }) => url.searchParams.get('cursor')?.startsWith('not') || url.searchParams.delete('cursor'))],
  ['baynoy', 'listCustomers', 'a large page is cut to 50 items', swapQuery('pageSize', (size) => Number(size) > 50 && Number(size) <= 100, '50')],
]);
