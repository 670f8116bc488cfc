import { type ApiClient, ClientError } from '@paycontracts/apis/bbpay';
import { createMemoryStore, createWebhookHandler } from '@paycontracts/apis/bbpay/webhooks';
import express, { type ErrorRequestHandler, type Express } from 'express';
import * as z from 'zod';
import { type Order, PRODUCT, zShopper } from './order.js';

const zCheckout = z.object({ referenceId: z.uuid(), customer: zShopper });

/** Express copies an error's `status` and `headers` into its reply, and those of a `ClientError` are the provider's. */
const hideProviderErrors: ErrorRequestHandler = (error, _request, response, next) => {
  if (!(error instanceof ClientError)) return next(error);
  console.error(error.message);
  response.status(502).json({ message: 'The payment service did not answer as expected' });
};

export function createBackEnd(bbpay: ApiClient, webhookSecret: string): Express {
  const orders = new Map<string, Order>();

  const webhooks = createWebhookHandler({
    secret: webhookSecret,
    store: createMemoryStore(),
    on: {
      paymentProcessed({ payload: { referenceId = '', state, amount, currency } }) {
        const order = orders.get(referenceId);
        if (!order) return;
        if (state === 'COMPLETED' && amount === PRODUCT.amount && currency === PRODUCT.currency) order.status = 'paid';
        if (state === 'DECLINED' || state === 'CANCELLED') order.status = 'failed';
      },
    },
  });

  const app = express();
  // The signature covers the exact bytes, so this route comes before the parser.
  app.post('/webhooks', webhooks.express);
  app.use(express.json());

  // The one call of the provider's that the page may make. The key, the price and the type of payment are set here.
  app.post('/bbpay/api/v1/payments', async (request, response) => {
    const { data } = zCheckout.safeParse(request.body);
    if (!data) return response.status(400).json({ message: 'The order is incomplete' });
    if (orders.has(data.referenceId)) return response.status(409).json({ message: 'This order is already placed' });
    // Noted first: if the reply is lost, the webhook still finds the order.
    orders.set(data.referenceId, { id: data.referenceId, status: 'awaiting payment' });
    const { amount, currency } = PRODUCT;
    const { id, referenceId } = await bbpay.createPayment({
      body: { ...data, paymentType: 'DEPOSIT', amount, currency },
    });
    return response.json({ result: { id, referenceId } });
  });

  app.get('/orders/:id', ({ params }, response) => {
    const order = orders.get(params.id);
    return order ? response.json(order) : response.sendStatus(404);
  });

  return app.use(hideProviderErrors);
}
