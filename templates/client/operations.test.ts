import { createClientFor, createPayment } from '@paycontracts/apis/bbpay/operations';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { projectRoot } from '../../testing/fixture.js';
import { ANY_JSON, stubbedFixture } from '../runtime/client/testing/documents.js';
import { dropped, failureOf, json, stubFetch } from '../runtime/client/testing/replies.js';
import { DEPOSIT, stubClient } from '../runtime/client/testing/stub.js';

test('a single operation sends what the whole client does, look-up included', async () => {
  const requestsOf = async (create) => {
    const { client, sent } = stubClient('bbpay', [dropped, json({ result: [] })], {}, create);
    expect((await failureOf(client.createPayment({ body: DEPOSIT }))).name).toBe('OutcomeUnknownError');
    return sent.map(({ method, url, headers, body }) => ({ method, url, headers, body }));
  };
  const sent = await requestsOf((options) => createClientFor([createPayment], options));
  expect([sent[1].method, sent]).toEqual(['GET', await requestsOf()]);
});

test('a bundle holds no other operation, even with the errors of the main entry point', async () => {
  const contents = `export { createClientFor, getBalance } from './generated/baynoy/operations.ts';
    export { isApiError } from './generated/baynoy/index.ts';`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: projectRoot },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  expect(['/balance', '/payments', 'toArray'].map((text) => outputFiles[0].text.includes(text))).toEqual([
    true,
    false,
    false,
  ]);
});

test('any operationId can be imported', async () => {
  const names = ['delete', 'default', 'createClientFor', 'facts'];
  const paths = Object.fromEntries(
    names.map((operationId) => [`/${operationId}`, { get: { operationId, responses: ANY_JSON } }]),
  );
  const module = await (await stubbedFixture({ paths })).load('operations');
  const { fetch, sent } = stubFetch(json({}));
  const client = module.createClientFor([module.delete, module.default_, module.createClientFor_, module.facts], {
    fetch,
  });
  for (const name of names) await client[name]();
  expect(sent.map(({ target }) => target)).toEqual(Object.keys(paths));
});

test('the client has the chosen methods and no others', () => {
  const use = `import { createClientFor, getBalance, listPayments } from '@paycontracts/apis/baynoy/operations';
    const client = createClientFor([getBalance, listPayments]);
    (await client.listPayments().toArray({ limit: 1 }))[0]?.id satisfies string | undefined;
    // @ts-expect-error: not chosen
    client.createRefund;`;
  expect(typeErrors({ 'use.ts': use })).toEqual([]);
});
