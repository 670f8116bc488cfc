import { faultsOf } from '../fault.js';
import { changeStatus, equalTo, longerThan, onCall, onStatus, replaceBody, swapField, swapQuery } from './wrappers.js';

// biome-ignore format: a table reads best with one fault to a row
export const errorShapeFaults = faultsOf('error-shapes', [
  ['baynoy', 'createProduct', "an error has another API's shape", onStatus(400, (reply) => { reply.json = { ...reply.json.error, request_id: 'req_1' }; })],
  ['baynoy', 'getBalance', 'a 401 is plain text', onStatus(401, (reply) => replaceBody(reply, 'text/plain', 'Unauthorized'))],
  ['baynoy', 'sendInvoice', 'an error says ok: true', onStatus(404, ({ json }) => { json.ok = true; }), { also: ['envelope'] }],
  ['baynoy', 'createCustomer', 'a string one too long is taken', swapField('city', longerThan(120), 'x')],
  ['baynoy', 'createCustomer', 'the longest string is refused', swapField('taxId', longerThan(59), 'x'.repeat(61))],
  ['baynoy', 'createCustomer', 'an unknown field is taken', onCall(({ json }) => {
    const known = /^(name|email|phoneE164|country|city|legalName|taxId|taxOffice|metadata)$/;
    if (json?.constructor === Object) for (const key of Object.keys(json)) if (!known.test(key)) delete json[key];
  })],
  ['baynoy', 'createInvoice', 'a bound inside a list item is not enforced', onCall(({ json }) => { if (Number(String(json?.items?.[0]?.taxRate)) > 100) json.items[0].taxRate = 100; })],
  ['baynoy', 'createInvoice', 'only the first list item is validated', onCall(({ json }) => Array.isArray(json?.items) && json.items.splice(1))],
  ['baynoy', 'createRefund', 'a fraction of a minor unit is taken', swapField('amount', (amount) => typeof amount === 'number' && !Number.isInteger(amount), 1)],
  ['baynoy', 'createPaymentLink', 'a currency in lower case is taken', swapField('currency', (code) => /^[a-z]{3}$/.test(code), 'USD')],
  ['baynoy', 'createRefund', 'an unknown id in the body is a 500', changeStatus(404, 500)],
  ['inopay', 'createOrder', 'a 422 is sent as 400', changeStatus(422, 400)],
  ['inopay', 'createOrder', 'a quantity of 0 is taken', swapField('qty', equalTo(0), 1)],
  ['inopay', 'createOrder', 'a number in a string is taken', swapField('qty', (qty) => typeof qty === 'string' && /^\d+$/.test(qty), 1)],
  ['inopay', 'createOrder', 'a required field gets a default', onCall(({ json }) => { if (json?.qty && !('side' in json)) json.side = 'buy'; })],
  ['inopay', 'createOrder', 'null is taken for a required field', swapField('side', equalTo(null), 'buy')],
  ['inopay', 'createOrder', 'the issue names the wrong field', onStatus(422, ({ json }) => { for (const issue of json.details ?? []) issue.field = 'body'; })],
  ['inopay', 'getOrder', 'a 404 has no request id', onStatus(404, ({ json }) => delete json.request_id)],
  ['inopay', 'getAttestation', 'a 404 has the wrong code', onStatus(404, ({ json }) => { json.code = 'validation_error'; })],
  ['inopay', 'listOrders', 'a 403 has no message', onStatus(403, ({ json }) => delete json.message)],
  ['paylony', 'createAccount', 'a day that no month has is taken', swapField('dob', (day) => /-02-3[01]$/.test(day), '1990-02-28')],
  ['paylony', 'createCheckoutAccount', 'a third decimal place is taken', swapField('amount', (amount) => typeof amount === 'string' && /^\d+\.\d{3}$/.test(amount), '10.00')],
  ['paylony', 'createAccount', 'an email address is not checked', swapField('email', longerThan(0), 'a@example.com')],
  ['paylony', 'resolveAccountName', 'a pattern is not anchored at its end', swapField('bank_code', (code) => typeof code === 'string' && /^\d{6}./.test(code), '000013')],
  ['paylony', 'verifyBvn', 'a refusal is sent as 200', changeStatus(400, 200), { also: ['envelope'] }],
  ['paylony', 'getTransfer', 'an unknown reference is an HTML page', onStatus(404, (reply) => replaceBody(reply, 'text/html', '<h1>Not Found</h1>'))],
  ['bbpay', 'createPayment', 'broken JSON is a 500', onStatus(400, (reply, { json }) => { if (json === undefined) reply.status = reply.json.status = 500; })],
  ['bbpay', 'createPayment', 'the smallest amount is refused', swapField('amount', equalTo(0.00001), 0)],
  ['bbpay', 'createPayment', 'a negative amount is taken', swapField('amount', (amount) => typeof amount === 'number' && amount < 0, 1)],
  ['bbpay', 'createPayment', 'a nested string one too long is taken', onCall(({ json }) => { if (longerThan(128)(json?.customer?.lastName)) json.customer.lastName = 'x'; })],
  ['bbpay', 'getSubscription', 'the status in an error is not the HTTP status', onStatus(404, ({ json }) => { json.status = 400; })],
  ['bbpay', 'listPaymentOperations', 'an unknown id gives an empty list', onStatus(404, (reply) => {
    Object.assign(reply, { status: 200, json: { timestamp: reply.json.timestamp, status: 200, result: [] } });
  })],
  ['cake-merchant', 'createCharge', 'an amount over the maximum is taken', swapField('amount', (amount) => Number(String(amount)) > 10_000_000, 1)],
  ['cake-merchant', 'createPaymentRequest', 'the last value of an enum is refused', swapField('currency', equalTo('XMR'), 'BTC')],
  ['cake-merchant', 'getCharge', 'an error is an object instead of a string', onStatus(404, ({ json }) => { json.error = { message: json.error }; })],
  ['cake-merchant', 'getXmrPrice', 'a query value outside its enum is taken', swapQuery('currency', (code) => code !== 'EUR', 'USD')],
  ['cake-merchant', 'getCharge', "an unknown path gets the framework's page", onStatus(404, (reply, { url }) => {
    if (!url.pathname.startsWith('/api/charges/')) replaceBody(reply, 'text/html', '<pre>Cannot GET</pre>');
  }), { everywhere: true }],
  ['bbpay', 'createPayment', 'an enum value in lower case is taken', swapField('paymentType', equalTo('deposit'), 'DEPOSIT')],
  ['baynoy', 'createCustomer', 'length is counted in bytes', swapField('city', (city) => typeof city === 'string' && Buffer.byteLength(city) > 120, 'x'.repeat(121))],
  ['inopay', 'getAttestation', 'a 500 shows a stack trace', onStatus(500, (reply) => replaceBody(reply, 'text/plain', 'TypeError\n    at handler'))],
  ['baynoy', 'createProduct', 'a body of null is a 500', onStatus(400, (reply, { text }) => { if (text === 'null') reply.status = 500; })],
]);
