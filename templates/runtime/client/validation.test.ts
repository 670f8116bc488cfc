import { validateWith } from '@paycontracts/apis/bbpay';
import { operationChecks } from '@paycontracts/apis/bbpay/validators';
import { expect, test } from 'vitest';
import { failureOf, json } from './testing/replies.js';
import { DEPOSIT, stubClient } from './testing/stub.js';

function setUp(state, modes) {
  const warnings = [];
  const answer = json({ timestamp: '2030-01-15T09:30:00.000+00:00', status: 200, result: { state } });
  const hooks = { onWarning: ({ kind }) => warnings.push(kind) };
  return { ...stubClient('bbpay', answer, { validate: validateWith(operationChecks, modes), hooks }), warnings };
}

test('a good call passes both checks', async () => {
  const { client, warnings } = setUp('COMPLETED', { responses: 'error' });
  expect([await client.createPayment({ body: DEPOSIT }), warnings]).toEqual([{ state: 'COMPLETED' }, []]);
});

test('a bad request is not sent, and the error names each place', async () => {
  const { client, sent } = setUp('COMPLETED');
  const error = await failureOf(client.createPayment({ body: { ...DEPOSIT, amount: -1, amuont: 1 } }));
  expect(error.name).toBe('InvalidRequestError');
  expect(error.issues.map(({ path }) => path.join('.')).sort()).toEqual(['body.amount', 'body.amuont']);
  expect((await failureOf(client.listPayments({ query: { limit: 1001 } }))).message).toContain('query.limit');
  expect(sent).toEqual([]);
});

test.each([
  [{ requests: 'warn' }, ['invalidRequest', 'invalidResponse']],
  [{ requests: 'off', responses: 'off' }, []],
])('with %o the call goes through', async (modes, expected) => {
  const { client, warnings } = setUp('NEW_STATE', modes);
  expect(await client.createPayment({ body: { ...DEPOSIT, amount: -1 } })).toEqual({ state: 'NEW_STATE' });
  expect(warnings).toEqual(expected);
});

test('a reply that fails says that the call succeeded, and keeps its data', async () => {
  const { client, sent } = setUp('NEW_STATE', { responses: 'error' });
  const error = await failureOf(client.createPayment({ body: DEPOSIT }));
  expect(error).toMatchObject({ name: 'InvalidResponseError', message: expect.stringContaining('the call succeeded') });
  expect([error.data, sent.length]).toEqual([{ state: 'NEW_STATE' }, 1]);
  expect(Object.keys(error)).not.toContain('data');
});
