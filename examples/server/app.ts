// The business logic of two Inopay operations. The files beside this one serve it in three ways.
import { createServer, type Principal, Refusal } from '@paycontracts/apis/inopay/server';
import type { Order } from '@paycontracts/apis/inopay/types';

const tokens = new Map<string, Principal>([['fake-token', { id: 'demo', scopes: ['orders:read', 'orders:write'] }]]);
const orders = new Map<string, { owner: string; order: Order }>();

/** @param basePath What the host leaves in front of each path of the spec. Inopay's own `/v1` by default. */
export function createApp(basePath?: string) {
  return createServer({
    basePath,
    authenticate: ({ value }) => tokens.get(value),
    handlers: {
      createOrder({ body, principal }) {
        const order = { id: `ord_${orders.size + 1}`, status: 'routed', side: body.side, qty: body.qty };
        orders.set(order.id, { owner: principal.id, order });
        return { status: 201, body: order };
      },
      getOrder({ path, principal }) {
        const found = orders.get(path.id);
        if (found?.owner !== principal.id) throw new Refusal('notFound', `Order ${path.id} not found`);
        return { status: 200, body: found.order };
      },
    },
  });
}
