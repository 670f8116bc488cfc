/** Samples the microseconds of one write over a socket. The arguments are a client's name and the server's origin. */
import { createClient } from '@paycontracts/apis/inopay';
import { body, ORDER } from './order.js';
import { serveSamples } from './serve-samples.js';

const CALLS = 1000;
const TOKEN = 'sk_test_fake_token';

type Write = () => Promise<{ id?: string }>;
const [name, origin = ''] = process.argv.slice(2);

const CLIENTS = {
  async ours(): Promise<Write> {
    const client = createClient({ baseUrl: `${origin}/v1`, auth: { oauth: TOKEN } });
    return () => client.createOrder({ body });
  },
  /** With no time limit, retry or check. */
  async 'bare fetch'(): Promise<Write> {
    const common = { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' };
    return async () => {
      const headers = { ...common, 'idempotency-key': crypto.randomUUID() };
      return (await fetch(`${origin}/v1/orders`, { method: 'POST', headers, body: JSON.stringify(body) })).json();
    };
  },
  /** As it comes, on Node's `http`. */
  async 'stripe-node'(): Promise<Write> {
    const { default: Stripe } = await import('stripe');
    const { hostname: host, port } = new URL(origin);
    const stripe = new Stripe(TOKEN, { host, port, protocol: 'http' });
    const { limit_price_cents: amount, ...metadata } = body;
    return () => stripe.paymentIntents.create({ amount, currency: 'xof', metadata });
  },
};

export type SocketClientName = keyof typeof CLIENTS;

const write = await CLIENTS[name as SocketClientName]();

await serveSamples(async () => {
  const start = performance.now();
  for (let count = 0; count < CALLS; count++) {
    if ((await write()).id !== ORDER.id) throw new Error(`${name} gave a wrong result`);
  }
  return ((performance.now() - start) * 1000) / CALLS;
});
