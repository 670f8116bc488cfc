import { expect, test } from 'vitest';
import { REFUND } from '../../server/testing/requests.js';
import { failureOf, json } from '../testing/replies.js';
import { stubClient } from '../testing/stub.js';

test.for([
  ['baseURL', 'baseUrl'],
  ['base_url', 'baseUrl'],
  ['maxRetires', 'maxRetries'],
  ['timeout', 'timeoutMs'],
  ['header', 'headers'],
])('the client option %s is refused as a near miss of %s', ([given, meant]) => {
  expect(() => stubClient('baynoy', [], { [given]: 1 })).toThrow(`${given} must be ${meant}`);
});

test.for(['idempotency_key', 'IdempotencyKey', 'idemKey'])('a call with %s is not sent', async (name) => {
  const { client, sent } = stubClient('baynoy', json({}));
  const error = await failureOf(client.createRefund({ body: REFUND }, { [name]: 'job-1' }));
  expect([error.message, sent]).toEqual([expect.stringContaining('must be idempotencyKey'), []]);
});

test('any other unknown option gets a warning', () => {
  const warnings = [];
  stubClient('baynoy', [], { telemetry: false, hooks: { onWarning: (warning) => warnings.push(warning) } });
  expect(warnings).toMatchObject([{ message: expect.stringContaining('telemetry is not an option') }]);
});
