import { expect, test } from 'vitest';
import { typeErrors } from '../../testing/compile.js';

// A line that compiles under its @ts-expect-error is reported too, so both directions are checked.
const SOURCE = `
import * as baynoy from '@paycontracts/apis/baynoy/server';
import * as cake from '@paycontracts/apis/cake-merchant/server';
import * as inopay from '@paycontracts/apis/inopay/server';

const order = { id: 'ord_1', status: 'routed' };
const authenticate = () => ({ id: 'a', desk: 7 });

inopay.createServer({
  authenticate,
  rateLimits: { client: { limit: 10_000 } },
  handlers: {
    createOrder({ body, headers, principal }) {
      [body.qty, principal.desk] satisfies number[];
      body.side satisfies 'buy' | 'sell';
      headers['Idempotency-Key'] satisfies string;
      // @ts-expect-error an int64 may be a bigint
      body.limit_price_cents satisfies number;
      // @ts-expect-error no such field
      body.quantity;
      return { status: 201, body: order };
    },
    async getOrder({ path, body }) {
      body satisfies undefined;
      if (path.id === order.id) return { status: 200, body: order };
      return { status: 404, body: { code: 'not_found', message: 'No such order', request_id: 'req_1' } };
    },
    listOrders({ query }) {
      query.limit satisfies number;
      // @ts-expect-error the cursor may be absent
      query.cursor satisfies string;
      return { status: 200, body: [order], page: { nextCursor: 'c2' } };
    },
    listSgiPartners({ principal }) {
      principal satisfies undefined;
      return { status: 200, body: [] };
    },
  },
});

export const wrong: inopay.Handlers[] = [
  // @ts-expect-error the success is 201
  { createOrder: () => ({ status: 200, body: order }) },
  // @ts-expect-error an order is no error body
  { getOrder: async () => ({ status: 404, body: order }) },
  // @ts-expect-error the id is required
  { getOrder: () => ({ status: 200, body: { status: 'routed' } }) },
  // @ts-expect-error a quantity is a number
  { getOrder: () => ({ status: 200, body: { ...order, qty: '10' } }) },
  // @ts-expect-error the body is required
  { getOrder: () => ({ status: 200 }) },
  // @ts-expect-error a reply is required
  { getOrder: () => {} },
  // @ts-expect-error a page is an array
  { listOrders: () => ({ status: 200, body: order }) },
  // @ts-expect-error no such operation
  { cancelOrder: () => ({ status: 200, body: order }) },
];

// @ts-expect-error authenticate is required
inopay.createServer({ handlers: {} });
// @ts-expect-error a principal needs an id
inopay.createServer({ authenticate: () => ({ scopes: [] }) });
// @ts-expect-error no such surface
inopay.createServer({ authenticate, rateLimits: { qr: false } });

const refund = { id: 'rfnd_1', amount: '500', currency: 'USD', status: 'pending' };
({ status: 201, body: refund }) satisfies baynoy.Reply<'createRefund'>;
// @ts-expect-error the server adds the envelope
({ status: 201, body: { ok: true, data: refund } }) satisfies baynoy.Reply<'createRefund'>;

({ status: 200, mediaType: 'text/csv', body: 'id' }) satisfies cake.Reply<'getTransactionReport'>;
// @ts-expect-error text needs its media type
({ status: 200, body: 'id' }) satisfies cake.Reply<'getTransactionReport'>;
export const scheme = (credential: cake.Credential): 'apiKey' | 'jwt' => credential.scheme;
`;

test('handlers get typed input, and only a status and body that the spec allows compile', () => {
  expect(typeErrors({ 'handlers.ts': SOURCE })).toEqual([]);
});
