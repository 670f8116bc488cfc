import { inspect } from 'node:util';
import { describe, expect, test } from 'vitest';
import { failureOf, json, typed } from '../testing/replies.js';
import { DEPOSIT, ORDER, stubClient, TRANSFER } from '../testing/stub.js';

const card = { cardNumber: '4000000000000408', cardSecurityCode: '737', cardholderName: 'Test Holder' };

function recordingHooks() {
  const events = [];
  const record = (event) => events.push(event);
  return { events, hooks: { onRequest: record, onResponse: record, onRetry: record, onWarning: record } };
}

/** All that a logger could print, but for line numbers and timings, whose digits may match a short secret by chance. */
function printed(value) {
  const text = `${inspect(value, { depth: null, showHidden: true })} ${JSON.stringify(value)}`;
  return text.replace(/:\d+:\d+|durationMs\W+[\d.]+|[\da-f-]{36}/g, '');
}

const CALLS = [
  [
    'bbpay',
    {},
    (client) => client.createPayment({ body: { ...DEPOSIT, card } }),
    ['fake-bbpay-key', ...Object.values(card)],
  ],
  [
    'paylony',
    {},
    (client) => client.verifyBvn({ body: { bvn: '00000000011' } }),
    ['sk_test_fake_paylony', '00000000011'],
  ],
  ['paylony', {}, (client) => client.createTransfer({ body: TRANSFER }), ['fake-encryption-key', /[\da-f]{128}/]],
  [
    'cake',
    {},
    (client) => client.updatePassword({ body: { next: 'fake "pass" phrase' } }),
    ['fake.cake.jwt', 'phrase'],
  ],
  [
    'inopay',
    { auth: { oauth: { clientId: 'id', clientSecret: 'fake/client+secret' } } },
    (client) => client.createOrder({ body: ORDER }),
    ['fake/client', 'fake%2Fclient'],
  ],
];

const echo = ({ headers, body }) => `You sent ${Object.values(headers).join(' ')} ${body}`;

describe.each([
  ['a JSON refusal', (request) => json({ message: echo(request), error: echo(request) }, 400)],
  ['an HTML 502', (request) => typed('text/html', `<p>${echo(request)}</p>`, 502)],
  ['a header', ({ headers }) => json({}, 401, { 'x-debug': headers.authorization ?? '' })],
  ['a fault of fetch', (request) => Promise.reject(Object.assign(new Error(echo(request)), { request }))],
])('secrets that are echoed in %s', (_, answer) => {
  test.each(CALLS)('reach no error or hook: %s, call %#', async (api, options, call, secrets) => {
    const { events, hooks } = recordingHooks();
    const error = await failureOf(call(stubClient(api, answer, { ...options, hooks }).client));
    expect(events).not.toEqual([]);
    for (const secret of secrets) expect(printed([error, events])).not.toMatch(secret);
  });
});

test('hooks see what is not secret, and the wire and the caller get everything', async () => {
  const { events, hooks } = recordingHooks();
  const result = { id: 'p1', recurringToken: 'fake-recurring', note: 'Paid by 4000 0000 0000 0416' };
  const { client, sent } = stubClient('bbpay', json({ result }), { hooks });
  expect(await client.createPayment({ body: { ...DEPOSIT, card } })).toEqual(result);
  expect(JSON.parse(sent[0].body).card).toEqual(card);
  expect(events).toMatchObject([
    {
      operation: 'createPayment',
      attempt: 1,
      headers: { authorization: '***', accept: 'application/json' },
      body: { ...DEPOSIT, card: { cardNumber: '***', cardSecurityCode: '***', cardholderName: '***' } },
    },
    { status: 200, body: { result: { id: 'p1', recurringToken: '***', note: 'Paid by ***' } } },
  ]);
});

test('a secret that a reply brings is masked, even in JSON that is cut off', async () => {
  const { events, hooks } = recordingHooks();
  const { client } = stubClient('cake', [json({ value: 'fake-new-key' }), json('{"id":"wh_1","secret":"fake-new-k')], {
    hooks,
  });
  await client.regenerateApiKey({ body: {} });
  const error = await failureOf(client.createWebhook({ body: { url: 'https://example.com' } }));
  expect(error.body).toBe('{"id":"wh_1","secret":"***"');
  expect(printed([error, events])).not.toContain('fake-new');
});

test('a printed client shows no credential', () => {
  expect(printed(stubClient('paylony', json({})).client)).not.toContain('fake');
});

test('hooks that throw, reject or change their event do not change the call', async () => {
  const hooks = {
    onRequest(event) {
      event.headers.accept = 'changed';
      event.body.qty = 999;
      throw new Error('The log is full');
    },
    onResponse: () => Promise.reject(new Error('The log is full')),
    onRetry: () => new Promise(() => {}),
  };
  const { client, sent } = stubClient('inopay', [json({}, 503), json({ id: 'ord_1' })], { hooks });
  expect(await client.createOrder({ body: ORDER })).toEqual({ id: 'ord_1' });
  expect(sent[1]).toMatchObject({ body: JSON.stringify(ORDER), headers: { accept: 'application/json' } });
});

test.each(['4000 0000 0000 0409', '4000-0000-0000-0409'])(
  'a mistyped card number, sent as %s, is masked when it is echoed without its separators',
  async (cardNumber) => {
    const { client } = stubClient('bbpay', json({ errors: [{ rejectedValue: '4000000000000409' }] }, 400));
    const error = await failureOf(client.createPayment({ body: { ...DEPOSIT, card: { cardNumber } } }));
    expect(error.details).toEqual([{ rejectedValue: '***' }]);
  },
);

test('when the input can no longer be read, an error keeps its kind and shows no secret', async () => {
  const { proxy, revoke } = Proxy.revocable({ ...DEPOSIT, card }, {});
  const echo = () => revoke() ?? json({ status: 500, message: 'Code 737 of Test Holder' }, 500);
  const error = await failureOf(stubClient('bbpay', echo, { lookup: false }).client.createPayment({ body: proxy }));
  expect([error.name, error.status]).toEqual(['OutcomeUnknownError', 500]);
  expect(printed(error)).not.toMatch(/737|Test Holder/);
});
