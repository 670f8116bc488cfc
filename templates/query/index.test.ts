import * as baynoy from '@paycontracts/apis/baynoy';
import * as baynoyQuery from '@paycontracts/apis/baynoy/query';
import * as bbpay from '@paycontracts/apis/bbpay';
import * as bbpayQuery from '@paycontracts/apis/bbpay/query';
import * as paylonyQuery from '@paycontracts/apis/paylony/query';
import { dehydrate, hydrate, MutationObserver, onlineManager, QueryClient } from '@tanstack/react-query';
import { createSandbox } from 'paycontracts/sandbox';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { casePath, generateFixture } from '../../testing/fixture.js';
import { dropped, failureOf, json, refused } from '../runtime/client/testing/replies.js';
import { DEPOSIT, stubClient } from '../runtime/client/testing/stub.js';

const RETRY = { retry: 3, retryDelay: 0 };
const REFUND = { paymentId: 'pay_1', amount: 500 };
const refunded = json({ ok: true, data: { id: 'rfnd_1' } }, 201);

const observe = (options, cache = new QueryClient()) => new MutationObserver(cache, { ...options, ...RETRY });
const keysOf = (sent) => sent.map(({ headers }) => headers['idempotency-key']);

async function connect(name, { createClient }) {
  const sandbox = await createSandbox(name, { rateLimits: false });
  return { sandbox, client: createClient({ ...sandbox.clientOptions, maxRetries: 0, lookup: false }) };
}

afterEach(() => onlineManager.setOnline(true));

describe('a retry of a mutation', () => {
  test('resumes a keyed write, which happens once', async () => {
    const { sandbox, client } = await connect('baynoy', baynoy);
    sandbox.control.injectFault({ operation: 'createCustomer', loseReply: true });
    const made = await observe(baynoyQuery.createCustomerMutation({ client })).mutate({ body: { name: 'Retried' } });
    const { items } = await client.listCustomers();
    expect(items.filter(({ name }) => name === 'Retried').map(({ id }) => id)).toEqual([made.id]);
  });

  test('never sends a keyless write again', async () => {
    const { sandbox, client } = await connect('bbpay', bbpay);
    sandbox.control.injectFault({ operation: 'createPayment', loseReply: true });
    const mutation = observe(bbpayQuery.createPaymentMutation({ client }));
    expect(await failureOf(mutation.mutate({ body: DEPOSIT }))).toBeInstanceOf(bbpay.OutcomeUnknownError);
    expect(mutation.getCurrentResult().failureCount).toBe(4);
    expect((await client.listPayments({ query: { 'referenceId.eq': DEPOSIT.referenceId } })).items).toHaveLength(1);
  });

  test('sends a keyless write again when it never left', async () => {
    const { client, sent } = stubClient('bbpay', [refused, json({ result: { id: 'p' } })], { maxRetries: 0 });
    expect(await observe(bbpayQuery.createPaymentMutation({ client })).mutate({ body: DEPOSIT })).toEqual({ id: 'p' });
    expect(sent).toHaveLength(2);
  });

  test('does not repeat a write whose reply failed validation', async () => {
    const { operationChecks } = await import('@paycontracts/apis/baynoy/validators');
    const validate = baynoy.validateWith(operationChecks, { requests: 'off', responses: 'error' });
    const { client, sent } = stubClient('baynoy', json({ ok: true, data: { id: 5 } }, 201), { validate });
    const error = await failureOf(observe(baynoyQuery.createRefundMutation({ client })).mutate({ body: REFUND }));
    expect([error.name, sent.length]).toEqual(['InvalidResponseError', 1]);
  });

  test('keeps its key through a refusal, while the next mutate gets its own', async () => {
    const refusal = json({ ok: false, error: { code: 'invalid_request', message: 'No' } }, 400);
    const { client, sent } = stubClient('baynoy', [dropped, refusal, refunded], { maxRetries: 0 });
    const mutation = observe(baynoyQuery.createRefundMutation({ client }));
    const variables = { body: REFUND };
    await mutation.mutate(variables);
    await mutation.mutate(variables);
    const [first, ...later] = keysOf(sent);
    expect(later).toEqual([first, first, expect.not.stringContaining(first)]);
  });

  test.each([
    ['keyed', 'baynoy', baynoyQuery, 'createRefundMutation', REFUND, 2],
    ['keyless', 'bbpay', bbpayQuery, 'createPaymentMutation', DEPOSIT, 1],
  ])('knows a %s write that was stored offline and restored', async (_, api, query, name, body, requests) => {
    const goOffline = () => {
      onlineManager.setOnline(false);
      return dropped();
    };
    const { client, sent } = stubClient(api, [goOffline, refunded], { maxRetries: 0, lookup: false });
    query.setClient(client);
    const before = new QueryClient();
    observe({ ...query[name](), mutationKey: ['pay'] }, before).mutate({ body });
    await vi.waitFor(() => expect(dehydrate(before).mutations).toHaveLength(1));

    const after = new QueryClient();
    after.setMutationDefaults(['pay'], { ...query[name](), ...RETRY });
    hydrate(after, JSON.parse(JSON.stringify(dehydrate(before))));
    onlineManager.setOnline(true);
    await after.resumePausedMutations();
    expect([sent.length, new Set(keysOf(sent)).size]).toEqual([requests, 1]);
    expect(after.getMutationCache().getAll()[0].state.status).toBe(requests === 2 ? 'success' : 'error');
  });
});

describe('queries', () => {
  test.each([
    ['baynoy', baynoy, baynoyQuery, { pageSize: 20 }],
    ['bbpay', bbpay, bbpayQuery, { limit: 50 }],
  ])('%s: an infinite query finds its pages, and they are plain data', async (name, module, options, query) => {
    const { client } = await connect(name, module);
    const all = await new QueryClient().fetchInfiniteQuery({
      ...options.listPaymentsInfiniteOptions({ client, query }),
      pages: 99,
    });
    const expected = [];
    for await (const { id } of client.listPayments()) expected.push(id);
    expect(all.pages.length).toBeGreaterThan(2);
    expect(structuredClone(all).pages.flatMap(({ items }) => items.map(({ id }) => id))).toEqual(expected);
  });

  test('long numbers are exact in the key, the request and the reply', async () => {
    const { client, sent } = stubClient('bbpay', json('{"result":[{"amount":1.234567890123456789}]}'));
    const options = bbpayQuery.listPaymentsOptions({ client, query: { offset: 2n ** 53n + 1n } });
    const cache = new QueryClient();
    await cache.fetchQuery(options);
    expect(String(cache.getQueryData(options.queryKey).items[0].amount)).toBe('1.234567890123456789');
    expect(sent[0].target).toBe('/api/v1/payments?offset=9007199254740993');
  });

  test('two clients share no cache, and a key holds no secret', async () => {
    const cache = new QueryClient({ defaultOptions: { queries: { staleTime: 60_000 } } });
    const balanceIn = (currency) => {
      const { client } = stubClient('baynoy', json({ ok: true, data: { currency } }));
      return cache.fetchQuery(baynoyQuery.getBalanceOptions({ client }));
    };
    expect([await balanceIn('USD'), await balanceIn('EUR')]).toEqual([{ currency: 'USD' }, { currency: 'EUR' }]);
    expect(cache.getQueriesData({ queryKey: baynoyQuery.getBalanceQueryKey() })).toHaveLength(2);
    expect(JSON.stringify(dehydrate(cache))).not.toContain('sk_test');
  });

  test('without a client, the error says how to set one', async () => {
    const [, options] = Object.entries(paylonyQuery).find(([name]) => name.endsWith('Options'));
    await expect(new QueryClient().fetchQuery(options())).rejects.toThrow('call setClient(createClient(...)) first');
  });
});

test('a stream gets no options', async () => {
  const { load } = await generateFixture(casePath('event-stream'), { emit: ['query'] });
  expect(Object.keys(await load('query'))).toEqual(['setClient']);
});

test('the hooks infer our types', () => {
  const source = `import { useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query';
    import type { Decimal } from '@paycontracts/apis/bbpay';
    import * as bbpay from '@paycontracts/apis/bbpay/query';
    const amount: number | bigint | Decimal | undefined = useQuery(bbpay.getPaymentOptions({ path: { id: 'p' } })).data?.amount;
    const id: string | undefined = useInfiniteQuery(bbpay.listPaymentsInfiniteOptions()).data?.pages[0]?.items[0]?.id;
    const { mutate } = useMutation(bbpay.createPaymentMutation({ timeoutMs: 1 }));
    mutate({ body: { paymentType: 'DEPOSIT', currency: 'EUR', amount: 1n } });
    useQuery(bbpay.listWithdrawalBalancesOptions({ timeoutMs: 1 }));
    // @ts-expect-error
    bbpay.getPaymentOptions();
    // @ts-expect-error
    mutate({ body: { paymentType: 'GIFT', currency: 'EUR' } });
    // @ts-expect-error
    useQuery(bbpay.listPaymentsOptions({ query: { limt: 1 } }));`;
  expect(typeErrors({ 'page.ts': source })).toEqual([]);
});
