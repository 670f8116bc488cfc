/** Samples the microseconds of one write. The arguments are a client's name and, for a generated peer, its module. */
import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { createClient, type NewOrder } from '@paycontracts/apis/inopay';
import createOpenapiFetch from 'openapi-fetch';
import { body, ORDER, REPLY } from './order.js';
import { serveSamples } from './serve-samples.js';

const CALLS = 3000;
const BASE_URL = 'http://127.0.0.1/v1';
const TOKEN = 'sk_test_fake_token';
const LIMITS = { retries: 2, timeoutMs: 30_000 };

let calls = 0;
let lastCall: Parameters<typeof globalThis.fetch> = [''];
const fetch: typeof globalThis.fetch = async (...call) => {
  calls++;
  lastCall = call;
  return new Response(REPLY, { status: 201, headers: { 'content-type': 'application/json' } });
};

type Write = () => Promise<{ id?: string } | undefined>;
const [name, modulePath = ''] = process.argv.slice(2);
const loadGenerated = () => import(pathToFileURL(modulePath).href);

const CLIENTS = {
  async ours(): Promise<Write> {
    const { retries: maxRetries, timeoutMs } = LIMITS;
    const client = createClient({ baseUrl: BASE_URL, fetch, auth: { oauth: TOKEN }, maxRetries, timeoutMs });
    return () => client.createOrder({ body });
  },
  async 'hey-api'(): Promise<Write> {
    const { createOrder } = await loadGenerated();
    const options = { baseUrl: BASE_URL, fetch, auth: TOKEN };
    return async () =>
      (await createOrder({ ...options, body, headers: { 'Idempotency-Key': crypto.randomUUID() } })).data;
  },
  async Redocly(): Promise<Write> {
    const { configure, createOrder } = await loadGenerated();
    const { retries, timeoutMs: timeout } = LIMITS;
    configure({ serverUrl: BASE_URL, fetch, auth: { bearer: TOKEN }, retry: { retries }, timeout });
    return () => createOrder({ body, headers: { 'Idempotency-Key': crypto.randomUUID() } });
  },
  async 'openapi-fetch'(): Promise<Write> {
    type Reply = { content: { 'application/json': typeof ORDER } };
    type Post = { requestBody: { content: { 'application/json': NewOrder } }; responses: { 201: Reply } };
    const headers = { Authorization: `Bearer ${TOKEN}` };
    const client = createOpenapiFetch<{ '/orders': { post: Post } }>({ baseUrl: BASE_URL, fetch, headers });
    return async () =>
      (await client.POST('/orders', { body, headers: { 'Idempotency-Key': crypto.randomUUID() } })).data;
  },
  async 'stripe-node'(): Promise<Write> {
    const { default: Stripe } = await import('stripe');
    const stripe = new Stripe(TOKEN, {
      host: '127.0.0.1',
      httpClient: Stripe.createFetchHttpClient(fetch),
      maxNetworkRetries: LIMITS.retries,
      timeout: LIMITS.timeoutMs,
    });
    const { limit_price_cents: amount, ...metadata } = body;
    return () => stripe.paymentIntents.create({ amount, currency: 'xof', metadata });
  },
};

export type ClientName = keyof typeof CLIENTS;

const write = await CLIENTS[name as ClientName]();

await serveSamples(async () => {
  calls = 0;
  const start = performance.now();
  for (let count = 0; count < CALLS; count++) {
    if ((await write())?.id !== ORDER.id) throw new Error(`${name} gave a wrong result`);
  }
  const microseconds = ((performance.now() - start) * 1000) / CALLS;

  const sent = new Request(...lastCall);
  assert.deepEqual([calls, sent.method, sent.headers.get('authorization')], [CALLS, 'POST', `Bearer ${TOKEN}`]);
  assert(sent.headers.get('idempotency-key'));
  assert.match(await sent.text(), /SNTS\.BRVM/);
  return microseconds;
});
