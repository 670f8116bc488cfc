import { expect, test } from 'vitest';
import { casePath } from '../../../testing/fixture.js';
import { echoServer } from './testing/echo.js';
import { post, statusOf } from './testing/requests.js';

/** A valid body must arrive unchanged, and an invalid one must not arrive. */
async function expectBodies({ send }, method, path, valid, invalid) {
  for (const body of valid) expect((await send(path, { ...post(body), method })).body).toStrictEqual(body);
  for (const body of invalid) {
    expect((await send(path, { ...post(body), method })).status, JSON.stringify(body)).toBe(400);
  }
}

test('discriminator-allof', async () => {
  const card = { cents: 500, tail: '4821' };
  await expectBodies(
    await echoServer(casePath('discriminator-allof')),
    'POST',
    '/tenders',
    [
      { via: 'debit', ...card },
      { via: 'credit', ...card },
      { via: 'giro', cents: 500, slip: 'G-9' },
    ],
    [
      { via: 'PlasticTender', ...card },
      { via: 'giro', ...card },
      { via: 'debit', tail: '4821' },
    ],
  );
});

test('empty-and-non-json-bodies', async () => {
  const replies = [
    { status: 202 },
    { status: 204 },
    { status: 409, body: { title: 'Spent' } },
    { status: 429, body: 'slow down' },
  ];
  const { app } = await echoServer(casePath('empty-and-non-json-bodies'), {
    handlers: { releaseHold: ({ path }) => replies[path.holdId] },
  });
  const seen = [];
  for (const index of replies.keys()) {
    const response = await app.request(`/holds/${index}`, { method: 'DELETE' });
    seen.push([response.status, response.headers.get('content-type'), response.body && (await response.text())]);
  }
  expect(seen).toEqual([
    [202, null, null],
    [204, null, null],
    [409, 'application/problem+json', '{"title":"Spent"}'],
    [429, 'text/plain; charset=utf-8', 'slow down'],
  ]);
});

test('int64-precision', async () => {
  const { app } = await echoServer(casePath('int64-precision'), {
    validateReplies: true,
    handlers: { readLine: ({ path }) => ({ status: 200, body: { lineNo: path.lineNo, minorUnits: -250 } }) },
  });
  for (const lineNo of ['9007199254740991', '9007199254740993', '9223372036854775807']) {
    expect(await (await app.request(`/lines/${lineNo}`)).text()).toBe(`{"lineNo":${lineNo},"minorUnits":-250}`);
  }
  for (const lineNo of ['9223372036854775808', '1.5', '0x10', '%201', '1e999']) {
    expect(await statusOf(app.request(`/lines/${lineNo}`)), lineNo).toBe(400);
  }
});

test('multiple-of-decimal', async () => {
  const amounts = (...values) => values.map((amount) => ({ amount }));
  const rates = (...values) => values.map((feeRate) => ({ amount: 1, feeRate }));
  await expectBodies(
    await echoServer(casePath('multiple-of-decimal')),
    'POST',
    '/tips',
    [...amounts(0.07, 0.29, 1.15, 4.35, 100, 1234567.89, 99999999.99), ...rates(0.0003, 0.0175)],
    [...amounts(0.075, 1.001, 10.0000001, 0, '4.35'), ...rates(0.00035), '{"amount":1.0000000000000000001}'],
  );
});

test('name-collisions', async () => {
  const { app, createServer } = await echoServer(casePath('name-collisions'), {
    validateReplies: true,
    handlers: {
      read_till: () => ({ status: 200, body: { cents: 5 } }),
      readTill: () => ({ status: 200, body: { display: '0.05' } }),
      delete: () => ({ status: 409, body: { why: 'open' } }),
    },
  });
  expect(await (await app.request('/till')).json()).toEqual({ cents: 5 });
  expect(await (await app.request('/v2/till')).json()).toEqual({ display: '0.05' });
  expect(await statusOf(app.request('/till', { method: 'DELETE' }))).toBe(409);
  const handlers = { read_till: () => ({ status: 200, body: { display: '0.05' } }) };
  expect(await statusOf(createServer({ handlers, validateReplies: true, onError() {} }).request('/till'))).toBe(500);
});

test('nullable-type-arrays', async () => {
  await expectBodies(
    await echoServer(casePath('nullable-type-arrays')),
    'PUT',
    '/dispute',
    [
      { outcome: null, stage: 'open' },
      { outcome: 'won', stage: 'shut', caseRef: 17, legacy: null },
      { outcome: 'lost', stage: 'shut', caseRef: '17' },
    ],
    [
      { stage: 'open' },
      { outcome: 'null', stage: 'open' },
      { outcome: null, stage: null },
      { outcome: null, stage: 'open', caseRef: null },
    ],
  );
});

test('path-param-encoding', async () => {
  const { send } = await echoServer(casePath('path-param-encoding'));
  const values = {
    'B%2F2031%2F07': 'B/2031/07',
    'a%20b%3Fc%23d': 'a b?c#d',
    '50%2525': '50%25',
    'caf%C3%A9': 'café',
    'a+b': 'a+b',
    'a%0Ab': 'a\nb',
  };
  for (const [sent, billRef] of Object.entries(values))
    expect((await send(`/bills/${sent}/state`)).path).toEqual({ billRef });
  for (const sent of ['%E0%A4', '%', '%%34%31']) expect((await send(`/bills/${sent}/state`)).status).toBe(400);
  expect((await send('/bills//state')).status).toBe(404);
});

test('query-names', async () => {
  const { send } = await echoServer(casePath('query-names'));
  const query = 'booked.from=2031-03-01&slice[size]=25&total[min]=100&total[max]=900';
  for (const spelling of [query, encodeURI(query)]) {
    expect((await send(`/takings?${spelling}`)).query).toStrictEqual({
      'booked.from': '2031-03-01',
      'slice[size]': 25,
      total: { min: 100, max: 900 },
    });
  }
  for (const bad of [
    'booked.from=2031-03-01&slice[size]=0',
    'booked.from=2031-03-01&total[min]=lots',
    'booked[from]=2031-03-01',
  ]) {
    expect((await send(`/takings?${bad}`)).status).toBe(400);
  }
});

test('read-write-only', async () => {
  const server = await echoServer(casePath('read-write-only'));
  const request = { payees: [{ label: 'Mill', accountNo: '00112233' }] };
  await expectBodies(server, 'POST', '/payee-batches', [request], [{ payees: [{ label: 'Mill' }] }]);
  const replyWith = (payee) => {
    const handlers = { enrolPayees: () => ({ status: 201, body: { payees: [payee] } }) };
    return statusOf(
      server.createServer({ handlers, validateReplies: true, onError() {} }).request('/payee-batches', post(request)),
    );
  };
  expect([await replyWith({ payeeId: 'py_1', label: 'Mill' }), await replyWith({ label: 'Mill' })]).toEqual([201, 500]);
});

test('security-alternatives', async () => {
  const owners = { 'shopId s1': 'shop 1', 'shopKey k1': 'shop 1', 'shopKey k2': 'shop 2', 'clerkToken t1': 'clerk' };
  const authenticate = ({ scheme, value }) => owners[`${scheme} ${value}`] && { id: owners[`${scheme} ${value}`] };
  const { send } = await echoServer(casePath('security-alternatives'), { authenticate });
  const caller = async (path, headers) => {
    const { status, principal } = await send(path, { headers });
    return status === 204 ? (principal?.id ?? 'nobody') : status;
  };
  const token = { authorization: 'Bearer t1' };
  const falseToken = { authorization: 'Bearer t2' };
  const shop = { 'shop-id': 's1', 'shop-key': 'k1' };
  const expectations = [
    ['/float', token, 'clerk'],
    ['/float', shop, 'shop 1'],
    ['/float', { ...shop, ...falseToken }, 'shop 1'],
    ['/float', { 'shop-id': 's1' }, 401],
    ['/float', { 'shop-key': 'k1' }, 401],
    ['/float', { 'shop-id': 's1', 'shop-key': 'k2' }, 401],
    ['/float', {}, 401],
    ['/tariff', {}, 'nobody'],
    ['/tariff', token, 'clerk'],
    ['/tariff', falseToken, 401],
    ['/pulse', {}, 'nobody'],
    ['/pulse', falseToken, 'nobody'],
  ];
  for (const [path, headers, expected] of expectations)
    expect(await caller(path, headers), JSON.stringify(headers)).toBe(expected);
});

test('webhooks-only', async () => {
  const { send } = await echoServer(casePath('webhooks-only'));
  expect((await send('/remit.landed', post({ remitId: 'rm_7', cents: 1200 }))).status).toBe(404);
});
