// The client's side of each file in testing/cases. Their types are tested in templates/client/index.test.ts.
import { describe, expect, test } from 'vitest';
import { casePath } from '../../../testing/fixture.js';
import { stubbedFixture } from './testing/documents.js';
import { failureOf, json, typed } from './testing/replies.js';

const noContent = new Response(null, { status: 204 });

async function validating(connect, answer) {
  const [{ validateWith }, { operationChecks }] = [await connect.load(), await connect.load('validators')];
  return connect(answer, { validate: validateWith(operationChecks, { responses: 'error' }) });
}

test.each([
  [
    'discriminator-allof',
    'offerTender',
    [
      '{"via":"debit","cents":500,"tail":"4821"}',
      '{"via":"credit","cents":500,"tail":"4821"}',
      '{"via":"giro","cents":500,"slip":"G-9"}',
    ],
    [
      '{"via":"PlasticTender","cents":500,"tail":"4821"}',
      '{"via":"giro","cents":500,"tail":"4821"}',
      '{"via":"debit","tail":"4821"}',
    ],
  ],
  [
    'multiple-of-decimal',
    'leaveTip',
    [
      '0.07',
      '0.29',
      '1.15',
      '4.35',
      '100',
      '1234567.89',
      '99999999.99',
      '1,"feeRate":0.0003',
      '1,"feeRate":0.0175',
    ].map((rest) => `{"amount":${rest}}`),
    ['0.075', '1.001', '10.0000001', '0', '"4.35"', '1,"feeRate":0.00035'].map((rest) => `{"amount":${rest}}`),
  ],
  [
    'nullable-type-arrays',
    'saveDispute',
    [
      '{"outcome":null,"stage":"open"}',
      '{"outcome":"won","stage":"shut","caseRef":17,"legacy":null}',
      '{"outcome":"lost","stage":"shut","caseRef":"17"}',
    ],
    [
      '{"stage":"open"}',
      '{"outcome":"null","stage":"open"}',
      '{"outcome":null,"stage":null}',
      '{"outcome":null,"stage":"open","caseRef":null}',
    ],
  ],
])('%s: valid bodies go out unchanged, and validation stops the others', async (name, operation, valid, invalid) => {
  const { client, sent } = await validating(await stubbedFixture(casePath(name)), noContent);
  const send = (text) => client[operation]({ body: JSON.parse(text) });
  for (const text of valid) await send(text);
  for (const text of invalid) expect((await failureOf(send(text))).name, text).toBe('InvalidRequestError');
  expect(sent.map(({ body }) => body)).toEqual(valid);
});

describe('empty-and-non-json-bodies', async () => {
  const connect = await stubbedFixture(casePath('empty-and-non-json-bodies'));
  const release = (answer) => connect(answer).client.releaseHold({ path: { holdId: 'h1' } });

  test.each([
    [204, noContent],
    [202, () => new Response(new ReadableStream({ start: (stream) => stream.close() }), { status: 202 })],
  ])('%i is a success with no data', async (status, answer) => {
    expect(await release(answer).withResponse()).toMatchObject({ status, data: undefined });
  });

  test.each([
    [409, 'application/problem+json', '{"title":"Spent"}', 'ApiError', { title: 'Spent' }],
    [429, 'text/plain', 'slow down', 'ApiError', 'slow down'],
    [502, 'text/html', '<h1>Down</h1>', 'OutcomeUnknownError', '<h1>Down</h1>'],
    [500, '', null, 'OutcomeUnknownError', undefined],
    [409, 'application/problem+json', '{"title":', 'ApiError', '{"title":'],
  ])('%i %s %s is a failure with its status', async (status, mediaType, text, name, body) => {
    const error = await failureOf(release(typed(mediaType, text, status)));
    expect([error.name, error.status, error.body]).toEqual([name, status, body]);
  });
});

test('int64-precision', async () => {
  const echo = ({ target }) => json(`{"lineNo":${target.split('/')[2]},"minorUnits":-250}`);
  const { client } = await validating(await stubbedFixture(casePath('int64-precision')), echo);
  const read = (lineNo) => client.readLine({ path: { lineNo } });
  for (const lineNo of [9007199254740991, 9007199254740993n, 9223372036854775807n]) {
    expect(await read(lineNo)).toEqual({ lineNo, minorUnits: -250 });
  }
  for (const lineNo of [Number('9007199254740993'), 9223372036854775808n, 1.5]) {
    expect((await failureOf(read(lineNo))).message).toContain('path.lineNo');
  }
});

test('name-collisions', async () => {
  const { client, sent } = (await stubbedFixture(casePath('name-collisions')))(json({}));
  await client.read_till();
  await client.readTill();
  await client.delete();
  expect(sent.map(({ method, target }) => `${method} ${target}`)).toEqual([
    'GET /till',
    'GET /v2/till',
    'DELETE /till',
  ]);
});

test('path-param-encoding', async () => {
  const { client, sent } = (await stubbedFixture(casePath('path-param-encoding')))(json({}));
  const read = (billRef) => client.readBillState({ path: { billRef } });
  for (const billRef of ['B/2031/07', 'a b?c#d', '50%25', 'café']) await read(billRef);
  expect((await failureOf(read(''))).message).toContain('path.billRef');
  expect(sent.map(({ target }) => target)).toEqual(
    ['B%2F2031%2F07', 'a%20b%3Fc%23d', '50%2525', 'caf%C3%A9'].map((segment) => `/bills/${segment}/state`),
  );
});

test('query-names', async () => {
  const { client, sent } = (await stubbedFixture(casePath('query-names')))(json([]));
  await client.searchTakings({
    query: { 'booked.from': '2031-03-01', 'slice[size]': 25, total: { min: 100, max: 900 } },
  });
  expect(decodeURI(sent[0].target)).toBe(
    '/takings?booked.from=2031-03-01&slice[size]=25&total[min]=100&total[max]=900',
  );
});

test('read-write-only', async () => {
  const stored = { payees: [{ payeeId: 'py_1', label: 'Mill' }] };
  const bare = { payees: [{ label: 'Mill' }] };
  const body = { payees: [{ label: 'Mill', accountNo: '00112233' }] };
  const { client } = await validating(await stubbedFixture(casePath('read-write-only')), [
    json(stored, 201),
    json(bare, 201),
  ]);
  expect(await client.enrolPayees({ body })).toEqual(stored);
  expect((await failureOf(client.enrolPayees({ body: bare }))).message).toContain('payees.0.accountNo');
  expect((await failureOf(client.enrolPayees({ body }))).message).toContain('payees.0.payeeId');
});

describe('security-alternatives', async () => {
  const connect = await stubbedFixture(casePath('security-alternatives'));
  const shop = { shopId: 'id', shopKey: 'fake-key' };
  const clerk = { clerkToken: 'fake-token' };
  const shopHeaders = { 'shop-id': 'id', 'shop-key': 'fake-key' };
  const clerkHeaders = { authorization: 'Bearer fake-token' };

  test.each([
    ['readFloat', clerk, clerkHeaders],
    ['readFloat', shop, shopHeaders],
    ['readFloat', { ...shop, ...clerk }, shopHeaders],
    ['readFloat', { shopId: 'id', ...clerk }, clerkHeaders],
    ['readTariff', {}, {}],
    ['readTariff', clerk, clerkHeaders],
    ['readPulse', { ...shop, ...clerk }, {}],
  ])('%s with %o', async (operation, auth, headers) => {
    const { client, sent } = connect(json(1), { auth });
    await client[operation]();
    expect(sent[0].headers).toEqual({ accept: 'application/json', 'user-agent': 'paycontracts', ...headers });
  });

  test.each([{}, { shopId: 'id' }, { shopKey: 'fake-key' }])('readFloat with %o is not sent', async (auth) => {
    const error = await failureOf(connect(json(1), { auth }).client.readFloat());
    expect(error.message).toBe('readFloat: missing auth.shopId and auth.shopKey, or auth.clerkToken');
  });
});

test('webhooks-only', async () => {
  const { client } = (await stubbedFixture(casePath('webhooks-only')))(noContent);
  expect(Object.keys(client)).toEqual(['request']);
});

test('a server variable applies to the servers of paths and operations too', async () => {
  const connect = await stubbedFixture(casePath('operation-server-variables'));
  const { client, sent } = connect(() => new Response(null, { status: 204 }), { serverVariables: { stage: 'test' } });
  await client.charge();
  await client.payOut();
  expect(sent.map(({ target }) => target)).toEqual(['/test/api/charges', '/test/payout-api/payouts']);
});
