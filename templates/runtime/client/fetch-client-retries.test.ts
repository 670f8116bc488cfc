import * as bbpay from '@paycontracts/apis/bbpay/fetch';
import * as inopay from '@paycontracts/apis/inopay/fetch';
import { QueryClient } from '@tanstack/react-query';
import createQueryClient from 'openapi-react-query';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { expect, test } from 'vitest';
import { typeErrors } from '../../../testing/compile.js';
import { dropped, failureOf, json } from './testing/replies.js';
import { DEPOSIT, ORDER, stubClient } from './testing/stub.js';

const ONE_TRY = { maxRetries: 0, lookup: false };

/** `mutateAsync` of openapi-react-query's own hook. */
function mutationOf(client, path) {
  let mutation = {};
  const Form = () => {
    mutation = createQueryClient(client).useMutation('post', path, { retry: 3, retryDelay: 0 }, new QueryClient());
  };
  renderToString(createElement(Form));
  return mutation.mutateAsync;
}

test("openapi-react-query's retry resumes a keyed write, and the next mutate is a new one", async () => {
  const { client, sent } = stubClient(
    'inopay',
    [dropped, json({ id: 'ord_1' }, 201)],
    ONE_TRY,
    inopay.createFetchClient,
  );
  const [mutate, init] = [mutationOf(client, '/orders'), { body: ORDER }];
  expect([await mutate(init), await mutate(init)]).toEqual([{ id: 'ord_1' }, { id: 'ord_1' }]);
  const [first, ...later] = sent.map(({ headers }) => headers['idempotency-key']);
  expect(later).toEqual([first, expect.not.stringContaining(first)]);
});

test('it never sends a keyless write again, though a direct call still may', async () => {
  const { client, sent } = stubClient('bbpay', [dropped, json({ result: {} })], ONE_TRY, bbpay.createFetchClient);
  const init = { body: DEPOSIT };
  expect(await failureOf(mutationOf(client, '/api/v1/payments')(init))).toBeInstanceOf(bbpay.OutcomeUnknownError);
  expect(sent).toHaveLength(1);
  expect((await client.POST('/api/v1/payments', init)).data).toEqual({ result: {} });
});

test('openapi-react-query finds the paths, and a misspelt option still does not compile', () => {
  const source = `import { createFetchClient, isApiError } from '@paycontracts/apis/inopay/fetch';
    import createQueryClient from 'openapi-react-query';
    const client = createFetchClient();
    const api = createQueryClient(client);
    const id: string | undefined = api.useQuery('get', '/orders/{id}', { params: { path: { id: '1' } } }).data?.id;
    isApiError(id, 404);
    // @ts-expect-error
    api.useQuery('get', '/nothing');
    // @ts-expect-error
    api.useMutation('post', '/orders').mutate({ body: {} });
    // @ts-expect-error
    client.GET('/orders/{id}', { params: { path: { id: '1' } }, timeout: 1 });`;
  expect(typeErrors({ 'page.ts': source })).toEqual([]);
});
