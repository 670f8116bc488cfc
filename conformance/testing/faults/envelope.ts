import { faultsOf } from '../fault.js';
import { changeStatus, dropHeader, onCall, onStatus, replaceBody } from './wrappers.js';

// biome-ignore format: a table reads best with one fault to a row
export const envelopeFaults = faultsOf('envelope', [
  ['baynoy', 'getBalance', 'the payload has no envelope', onStatus(200, (reply) => { reply.json = reply.json.data; })],
  ['baynoy', 'getBalance', 'a 200 says ok: false', onStatus(200, ({ json }) => { json.ok = false; })],
  ['baynoy', 'getBalance', 'JSON is sent as text/plain', onStatus(200, ({ headers }) => headers.set('content-type', 'text/plain'))],
  ['baynoy', 'createCustomer', 'a 201 is sent as 200', changeStatus(201, 200)],
  ['baynoy', 'listPayments', 'an amount is a number on later pages only', onStatus(200, ({ json }, { url }) => {
    if (url.searchParams.has('cursor') && json.data.items[0]) json.data.items[0].amount = 12;
  })],
  ['baynoy', 'listPayouts', 'the very last item has no currency', onStatus(200, ({ json }) => {
    if (!json.data.hasMore) delete json.data.items.at(-1)?.currency;
  })],
  ['baynoy', 'listRefunds', 'the last page has no ok', onStatus(200, ({ json }) => json.data.hasMore || delete json.ok)],
  ['baynoy', 'createRefund', 'the amount refunded is not the one asked for', onStatus(201, ({ json }) => {
    json.data.amount = String(BigInt(json.data.amount) + 1n);
  })],
  ['baynoy', 'createCustomer', 'the id of a new customer is in no list', onStatus(201, ({ json }) => { json.data.id += 'x'; })],
  ['inopay', 'getOrder', 'a bare payload gains an envelope', onStatus(200, (reply) => { reply.json = { ok: true, data: reply.json }; })],
  ['inopay', 'getOrder', 'a time is not RFC 3339', onStatus(200, ({ json }) => { json.created_at = json.created_at.replace('T', ' ').slice(0, 19); })],
  ['inopay', 'getOrder', 'another order is returned', onStatus(200, ({ json }) => { json.id = `${json.id.slice(0, -3)}zzz`; })],
  ['bbpay', 'getPayment', 'a value is outside its enum', onStatus(200, ({ json }) => { json.result.state = 'PAUSED'; })],
  ['inopay', 'createOrder', 'a sale is booked as a purchase', onCall(({ json }) => { if (json?.side === 'sell') json.side = 'buy'; })],
  ['inopay', 'listSgiPartners', 'the JSON is cut short', onStatus(200, (reply) => replaceBody(reply, 'application/json', reply.text.slice(0, -2)))],
  ['paylony', 'getWalletBalance', 'a success has a failure code', onStatus(200, ({ json }) => { json.status = '07'; })],
  ['paylony', 'listBanks', 'the success flag is a string', onStatus(200, ({ json }) => { json.success = 'true'; })],
  ['paylony', 'listAccounts', 'a success has no Content-Type', dropHeader(200, 'content-type')],
  ['bbpay', 'getPayment', 'the status in the body is not the HTTP status', onStatus(200, ({ json }) => { json.status = 201; })],
  ['bbpay', 'listWithdrawalBalances', 'the envelope has no timestamp', onStatus(200, ({ json }) => delete json.timestamp)],
  ['bbpay', 'createPayment', 'an amount is rounded to cents', onStatus(200, ({ json: { result } }) => {
    if (result.amount !== undefined) result.amount = Math.round(Number(String(result.amount)) * 100) / 100;
  })],
  ['bbpay', 'createPayment', 'an amount passes through a double', onStatus(200, ({ json: { result } }) => {
    if (result.amount !== undefined) result.amount = Number(String(result.amount));
  })],
  ['bbpay', 'getPayment', 'a record differs from its entry in the list', onStatus(200, ({ json }) => { json.result.amount = 1.23; })],
  ['cake-merchant', 'getXmrPrice', 'a number is a string', onStatus(200, ({ json }) => { json.price = String(json.price); })],
  ['cake-merchant', 'listCharges', 'a named list is bare', onStatus(200, (reply) => { reply.json = reply.json.charges; })],
  ['cake-merchant', 'getPayoutBalance', 'a required field is null', onStatus(200, ({ json }) => { json.net_xmr = null; })],
  ['cake-merchant', 'getChargeQr', 'one format has the wrong media type', onStatus(200, ({ headers }) => {
    if (headers.get('content-type') === 'image/png') headers.set('content-type', 'image/jpeg');
  })],
  ['cake-merchant', 'createPaymentRequest', 'a long text is silently cut', onCall(({ json }) => { if (json?.description?.length === 500) json.description = json.description.slice(0, 255); })],
  ['inopay', 'createOrder', 'a price past 2^53 is rounded', onStatus(201, ({ json }) => { json.limit_price_cents = Number(String(json.limit_price_cents)); })],
  ['baynoy', 'listPayments', 'an empty page has null for its items', onStatus(200, ({ json }) => { if (json.data.items.length === 0) json.data.items = null; }), { also: ['pagination'] }],
  ['inopay', 'getOrder', 'only orders in one state break their schema', onStatus(200, ({ json }) => { if (json.status === 'partially_filled') json.qty = 'none'; })],
]);
