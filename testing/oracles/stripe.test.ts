import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { serve } from '@hono/node-server';
import { build } from 'esbuild';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { generate } from '../../scripts/pipeline/generate.js';
import { dropped, failureOf, json, stubFetch } from '../../templates/runtime/client/testing/replies.js';
import { typeErrors } from '../compile.js';
import { projectRoot, scratchFolder } from '../fixture.js';
import { isInstalled, loadOracle, requireOracles, STRIPE_DOCUMENT } from './oracles.js';
import { CALLS } from './stripe-calls.js';

const KEY = 'sk_test_fake';
const VERSION = '2023-08-16';
const overlays = [join(projectRoot, 'examples/overlays/stripe.yaml')];
const warnings = [];
const listeners = [];
let folder = null;
let ours = null;

beforeAll(async () => {
  if (!isInstalled || !existsSync(STRIPE_DOCUMENT)) return;
  const out = scratchFolder();
  await generate({
    apis: [STRIPE_DOCUMENT],
    overlays,
    out,
    reporter: { info() {}, warn: (text) => warnings.push(text) },
  });
  folder = join(out, 'stripe');
  // Megabytes of generated code load far sooner through esbuild than through the test runner.
  const contents = ['index', 'calls', 'webhooks'].map((name) => `export * from './${name}.ts';`).join('');
  const outfile = join(out, 'node_modules', 'stripe.mjs');
  const stdin = { contents: `${contents} export { createServer, Refusal } from './server.ts';`, resolveDir: folder };
  await build({ stdin, outfile, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  ours = await import(outfile);
}, 600_000);

beforeEach((context) => {
  requireOracles(context);
  if (!ours) context.skip('set PAYCONTRACTS_CORPUS to a folder that holds stripe.yaml');
});

afterAll(() => {
  for (const listener of listeners) listener.close().closeAllConnections();
});

async function listen(fetch) {
  return new Promise((resolve) => {
    listeners.push(
      serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }, ({ port }) => resolve(port)),
    );
  });
}

async function connect(name, fetch) {
  const { default: Stripe } = await loadOracle(name);
  const port = await listen(fetch);
  return {
    theirs: new Stripe(KEY, {
      host: '127.0.0.1',
      port,
      protocol: 'http',
      apiVersion: VERSION,
      telemetry: false,
      maxNetworkRetries: 1,
    }),
    client: ourClient({ baseUrl: `http://127.0.0.1:${port}` }),
  };
}

const ourClient = (options) =>
  ours.createClient({ baseUrl: 'http://127.0.0.1:9', auth: { bearerAuth: KEY }, retryDelayMs: 0, ...options });

const ourServer = (options) =>
  ours.createServer({
    authenticate: ({ value }) => (value === KEY ? { id: 'acct_1' } : undefined),
    handlers: {},
    ...options,
  });

function callTheirs(stripe, method, ids, fields) {
  const names = method.split('.');
  const resource = names.slice(0, -1).reduce((owner, name) => owner[name], stripe);
  return resource[names.at(-1)](...ids, ...(fields ? [fields] : []));
}

function inputFor(operation, ids, fields) {
  const { method, path } = ours.description.operations[operation];
  const names = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
  const inPath = Object.fromEntries(names.map((name, at) => [name, ids[at]]));
  return { path: inPath, [method === 'POST' ? 'body' : 'query']: fields };
}

const list = (ids, has_more) => ({
  object: 'list',
  url: '/v1/customers',
  has_more,
  data: [...ids].map((id) => ({ id })),
});

// 13 is the document's contemporary, and the other is the newest.
describe.each(['stripe-13', 'stripe'])('beside %s', (name) => {
  const sent = [];
  const received = [];
  let recorded = null;
  let served = null;
  beforeAll(async () => {
    if (!ours) return;
    recorded = await connect(name, async (request) => {
      const { pathname, searchParams } = new URL(request.url);
      const { method, headers } = request;
      const [query, body] = [searchParams, new URLSearchParams(await request.text())].map((pairs) => [...pairs].sort());
      const [authorization, version] = [headers.get('authorization'), headers.get('stripe-version')];
      sent.push({ method, pathname, query, body, authorization, version, hasKey: headers.has('idempotency-key') });
      return json(list([], false));
    });
    const fallback = (input) => received.push(input) && json(list([], false));
    served = await connect(name, ourServer({ fallback }).fetch);
  });

  test.each(CALLS)('%s sends the same fields as %s (%#)', async (method, operation, ids, fields) => {
    await callTheirs(recorded.theirs, method, ids, fields);
    await recorded.client[operation](inputFor(operation, ids, fields));
    expect(sent.at(-1)).toEqual(sent.at(-2));
  });

  test.each(CALLS)('our server understands %s as %s (%#)', async (method, operation, ids, fields) => {
    await callTheirs(served.theirs, method, ids, fields);
    const { operation: routed, path, query, body } = received.at(-1);
    expect([routed, Object.values(path), { ...query, ...body }]).toEqual([operation, ids, fields ?? {}]);
  });

  describe('against handlers', () => {
    const ALL = [...'abcdefg'];
    let runs = 0;
    let both = null;
    const handlers = {
      GetCustomers({ query: { limit, starting_after, ending_before } }) {
        const rest = ending_before
          ? ALL.slice(0, ALL.indexOf(ending_before))
          : ALL.slice(ALL.indexOf(starting_after) + 1);
        const body = (ending_before ? rest.slice(-limit) : rest.slice(0, limit)).map((id) => ({ id }));
        return {
          status: 200,
          body,
          page: { hasMore: rest.length > limit },
          envelope: { object: 'list', url: '/v1/customers' },
        };
      },
      GetCustomersSearch({ query: { page = '0' } }) {
        const nextCursor = page === '2' ? null : String(Number(page) + 1);
        return { status: 200, body: [{ id: ALL[page] }], page: { nextCursor }, envelope: { object: 'search_result' } };
      },
      PostRefunds: ({ body }) => ({ status: 200, body: { id: `re_${++runs}`, amount: body.amount } }),
      PostCharges() {
        throw new ours.Refusal({ status: 402, code: 'card_declined' }, 'Declined', { details: 'card_error' });
      },
    };
    beforeAll(async () => {
      if (ours) both = await connect(name, ourServer({ handlers }).fetch);
    });

    test.each([
      ['list', 'GetCustomers', { limit: 3 }, 'abcdefg'],
      ['list', 'GetCustomers', { limit: 2, starting_after: 'b' }, 'cdefg'],
      ['list', 'GetCustomers', { limit: 2, ending_before: 'f' }, 'edcba'],
      ['search', 'GetCustomersSearch', { query: 'name:"Test"' }, 'abc'],
    ])('both walk %s (%s) with %o alike', async (method, operation, query, expected) => {
      const theirs = await both.theirs.customers[method](query).autoPagingToArray({ limit: 100 });
      const mine = await both.client[operation]({ query }).toArray();
      expect([theirs, mine].map((items) => items.map(({ id }) => id).join(''))).toEqual([expected, expected]);
    });

    test('a key is replayed for either client, and refused for another request', async () => {
      const first = await both.theirs.refunds.create({ amount: 5 }, { idempotencyKey: 'k1' });
      const again = await both.client.PostRefunds({ body: { amount: 5 } }, { idempotencyKey: 'k1' }).withResponse();
      expect([again.data.id, again.replayed, runs]).toEqual([first.id, true, 1]);
      const error = await failureOf(both.theirs.refunds.create({ amount: 6 }, { idempotencyKey: 'k1' }));
      expect(error.type).toBe('StripeIdempotencyError');
    });

    test('refusals are the errors that each client expects', async () => {
      expect(await failureOf(both.theirs.charges.create({}))).toMatchObject({
        type: 'StripeCardError',
        code: 'card_declined',
      });
      expect((await failureOf(both.theirs.refunds.create({ amount: 'ten' }))).type).toBe('StripeInvalidRequestError');
      const error = await failureOf(both.client.PostCharges());
      expect(error).toMatchObject({ name: 'ApiError', status: 402, code: 'card_declined', details: 'card_error' });
    });
  });

  test('each accepts the webhooks that the other signs', async () => {
    const { webhooks } = recorded.theirs;
    const secret = 'whsec_test_fake';
    const payload = JSON.stringify({ id: 'evt_1', type: 'charge.refunded', data: { object: { id: 'ch_é' } } });
    const headers = { 'stripe-signature': webhooks.generateTestHeaderString({ payload, secret }) };
    expect(await ours.verifyWebhook({ body: payload, headers }, { secret })).toMatchObject({
      known: true,
      dedupeKey: 'evt_1',
    });
    const signed = await ours.signWebhook(payload, { secret });
    expect(webhooks.constructEvent(signed.body, signed.headers['Stripe-Signature'], secret).id).toBe('evt_1');
  });
});

test('the overlay names only what the document has, and pages all 109 lists', () => {
  expect(warnings.filter((text) => /\[(extension-|unsupported)/.test(text))).toEqual([]);
  expect(Object.values(ours.description.operations).filter(({ paging }) => paging)).toHaveLength(109);
});

test('a payment whose reply is lost is sent again under the same key', async () => {
  const { fetch, sent } = stubFetch([dropped, json({ id: 'pi_1' })]);
  await ourClient({ fetch }).PostPaymentIntents({ body: { amount: 5, currency: 'usd' } });
  const keys = sent.map(({ headers }) => headers['idempotency-key']);
  expect(keys).toEqual([expect.stringMatching(/^[\da-f-]{36}$/), keys[0]]);
});

test("a card's number and code are masked", async () => {
  const events = [];
  const client = ourClient({ fetch: () => json({}), hooks: { onRequest: (event) => events.push(event) } });
  await client.PostTokens({ body: { card: { number: '1234 5678', cvc: '987', exp_month: '12', exp_year: '2099' } } });
  expect(JSON.stringify(events[0].body)).toMatch(/^(?!.*(1234|987)).*2099/);
});

test('a bundle that uses one operation is no larger than the whole of Inopay', async () => {
  const size = async (contents) => {
    const stdin = { contents, resolveDir: projectRoot };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
    return gzipSync(outputFiles[0].contents).length;
  };
  const one =
    await size(`import { createClientFor, PostPaymentIntents } from ${JSON.stringify(join(folder, 'operations.ts'))};
    export const create = (options) => createClientFor([PostPaymentIntents], options);`);
  expect(one).toBeLessThanOrEqual(await size("export { createClient } from './generated/inopay/index.ts'"));
});

test("an event's type narrows its record", () => {
  const use = `import { verifyWebhook } from ${JSON.stringify(join(folder, 'webhooks.js'))};
    const event = await verifyWebhook(new Request('http://127.0.0.1'), { secret: 'fake' });
    if (event.type === 'invoice.paid') event.payload.data.object.amount_paid satisfies number | bigint;
    // @ts-expect-error: a payout has no such field
    if (event.type === 'payout.paid') event.payload.data.object.amount_paid satisfies number | bigint;`;
  expect(typeErrors({ 'use.ts': use })).toEqual([]);
});
