import { ApiError, createClient, OutcomeUnknownError } from '@paycontracts/apis/baynoy';
import { createServer, Refusal } from '@paycontracts/apis/baynoy/server';
import { describe, expect, test } from 'vitest';
import { anyone, REFUND } from '../../server/testing/requests.js';
import { dropped, failureOf, json, typed } from '../testing/replies.js';
import { BASE_URL, CREDENTIALS, stubClient, TRANSFER } from '../testing/stub.js';

describe('our client against our server', () => {
  function refunding(after) {
    const ledger = { refunded: 0, runs: 0 };
    const createRefund = ({ body }) => after(ledger, body.amount, ++ledger.runs);
    const app = createServer({ authenticate: anyone, basePath: '', handlers: { createRefund }, onError: () => {} });
    const client = createClient({ ...CREDENTIALS.baynoy, baseUrl: BASE_URL, fetch: app.fetch, retryDelayMs: 0 });
    return { ledger, refund: (options) => client.createRefund({ body: REFUND }, options) };
  }

  test('a handler that commits and then throws refunds once, and the outcome is unknown', async () => {
    const { ledger, refund } = refunding((ledger, amount) => {
      ledger.refunded += amount;
      throw new Error('The receipt could not be mailed');
    });
    const error = await failureOf(refund());
    expect(error).toBeInstanceOf(OutcomeUnknownError);
    expect(await failureOf(refund({ idempotencyKey: error.idempotencyKey }))).toBeInstanceOf(OutcomeUnknownError);
    expect(ledger.refunded).toBe(500);
  });

  test('a transient Refusal frees the key', async () => {
    const { ledger, refund } = refunding((ledger, amount, run) => {
      if (run === 1) throw new Refusal('unavailable', 'Try again');
      ledger.refunded += amount;
      return { status: 201, body: { id: 'r1' } };
    });
    expect(await refund()).toEqual({ id: 'r1' });
    expect(ledger).toEqual({ refunded: 500, runs: 2 });
  });
});

describe('a resume after an unknown outcome', () => {
  const page = (status) => typed('text/html', '<h1>No</h1>', status);

  test.for([400, 404, 405])("stays unknown after a proxy's %i, in this client and in a new one", async (status) => {
    const { client } = stubClient('baynoy', [dropped, page(status)], { maxRetries: 0 });
    const { idempotencyKey } = await failureOf(client.createRefund({ body: REFUND }));
    for (const resuming of [client, stubClient('baynoy', page(status)).client]) {
      const error = await failureOf(resuming.createRefund({ body: REFUND }, { idempotencyKey }));
      expect(error).toBeInstanceOf(OutcomeUnknownError);
    }
  });

  test("is settled by the provider's own refusal of that write", async () => {
    const refusal = json({ ok: false, error: { code: 'invalid_request', message: 'No such payment' } }, 400);
    const { client } = stubClient('baynoy', [dropped, refusal], { maxRetries: 0 });
    const { idempotencyKey } = await failureOf(client.createRefund({ body: REFUND }));
    expect(await failureOf(client.createRefund({ body: REFUND }, { idempotencyKey }))).toBeInstanceOf(ApiError);
  });

  test("a first try with the client's own key is refused by a proxy's 400", async () => {
    const { client } = stubClient('baynoy', page(400));
    expect(await failureOf(client.createRefund({ body: REFUND }))).toBeInstanceOf(ApiError);
  });
});

test.for([204, 205])('an undeclared, empty %i does not confirm a payout', async (status) => {
  const { client } = stubClient('paylony', () => new Response(null, { status }), { lookup: false });
  expect(await failureOf(client.createTransfer({ body: TRANSFER }))).toBeInstanceOf(OutcomeUnknownError);
});
