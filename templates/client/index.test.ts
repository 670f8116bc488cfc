import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { casePath, generateFixture, projectRoot } from '../../testing/fixture.js';

const PRELUDE = `
  type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
  const holds = <_ extends true>() => {};`;

const ARGUMENTS = `
  import { createClient as createBbpay, Decimal } from '@paycontracts/apis/bbpay';
  import { createClient, type NewOrder } from '@paycontracts/apis/inopay';
  import { createServer } from '@paycontracts/apis/inopay/server';
  declare const body: NewOrder;
  const inopay = createClient({ auth: { oauth: { clientId: 'id', clientSecret: async () => process.env.SECRET } } });
  const bbpay = createBbpay();
  inopay.createOrder({ body }, { idempotencyKey: 'mine', signal: AbortSignal.timeout(1) });
  bbpay.createPayment({ body: { paymentType: 'DEPOSIT', currency: 'EUR', amount: new Decimal('1.5') } });
  createClient({ fetch });
  createClient({ fetch: (url, init) => fetch(url, init) });
  createClient({ fetch: (request) => new Response(request.url) });
  createClient({ fetch: createServer({ authenticate: () => null, handlers: {} }).fetch });
  // @ts-expect-error no such scheme
  createClient({ auth: { apiKey: 'key' } });
  // @ts-expect-error the webhooks' secret is no credential
  createBbpay({ auth: { SignatureAuth: 'key' } });
  // @ts-expect-error no such operation
  inopay.cancelOrder();
  // @ts-expect-error the body is missing
  inopay.createOrder({});
  // @ts-expect-error text for a number
  inopay.createOrder({ body: { ...body, qty: '10' } });
  // @ts-expect-error not in the enum
  inopay.createOrder({ body: { ...body, side: 'hold' } });
  // @ts-expect-error no such field
  inopay.createOrder({ body: { ...body, quantity: 1 } });
  // @ts-expect-error the path is missing
  inopay.getOrder();
  // @ts-expect-error no such parameter
  inopay.listOrders({ query: { page: 2 } });
  // @ts-expect-error it takes no input
  inopay.listSgiPartners({ query: {} });
  bbpay.voidPayment({ path: { id: '1' } }, { idempotencyKey: 'mine' });`;

const RESULTS = `${PRELUDE}
  import type * as Baynoy from '@paycontracts/apis/baynoy';
  import type * as Bbpay from '@paycontracts/apis/bbpay';
  import type * as Cake from '@paycontracts/apis/cake-merchant';
  import type * as Inopay from '@paycontracts/apis/inopay';
  import type * as Paylony from '@paycontracts/apis/paylony';
  type Vague<Client> = {
    [Name in Exclude<keyof Client, 'request'>]: Client[Name] extends (...input: never) => infer Result
      ? unknown extends Awaited<Result> ? Name : never
      : Name;
  }[Exclude<keyof Client, 'request'>];
  holds<Same<Vague<Baynoy.ApiClient> | Vague<Bbpay.ApiClient> | Vague<Cake.ApiClient>, never>>();
  holds<Same<Vague<Inopay.ApiClient> | Vague<Paylony.ApiClient>, never>>();
  holds<Same<Vague<{ loose(): Promise<any> }>, 'loose'>>();

  declare const baynoy: Baynoy.ApiClient;
  const { data } = await baynoy.getBalance().withResponse();
  holds<Same<typeof data, Baynoy.Balance>>();
  for await (const payment of baynoy.listPayments()) holds<Same<typeof payment, Baynoy.Payment>>();
  const page = await baynoy.listPayments();
  holds<Same<typeof page.items, Baynoy.Payment[]>>();
  const undeclared = await baynoy.request('GET', '/events');
  holds<Same<typeof undeclared, unknown>>();

  declare const payment: Required<Bbpay.Payment>;
  // @ts-expect-error it may have more digits than arithmetic keeps
  payment.amount * 100;`;

const ERRORS = `${PRELUDE}
  import { ApiError, isApiError, OutcomeUnknownError, type ValidationErrorBody } from '@paycontracts/apis/inopay';
  declare const error: unknown;
  if (error instanceof ApiError) holds<Same<[typeof error.status, typeof error.body], [number, unknown]>>();
  if (error instanceof OutcomeUnknownError) holds<Same<typeof error.advice, string>>();
  if (isApiError(error, 'not_found')) holds<Same<typeof error.code, 'not_found'>>();
  if (isApiError(error, 422)) holds<Same<typeof error.body, ValidationErrorBody | string | undefined>>();
  if (isApiError(error, 422, 'validation_error')) holds<Same<typeof error.body, ValidationErrorBody>>();
  declare const refusal: ApiError;
  if (!isApiError(refusal, 404)) holds<Same<typeof refusal.status, number>>();`;

const TWIN = `${PRELUDE}
  import { createFetchClient, type ErrorBody, type NewOrder, type Order } from '@paycontracts/apis/inopay/fetch';
  declare const body: NewOrder;
  const client = createFetchClient();
  const { data, error } = await client.GET('/orders/{id}', { params: { path: { id: '1' } } });
  if (error) holds<Same<[typeof error, typeof data], [ErrorBody, undefined]>>();
  else holds<Same<typeof data, Order>>();
  client.POST('/orders', { body, idempotencyKey: 'mine' });
  // @ts-expect-error no such path
  client.GET('/order');
  // @ts-expect-error no such method there
  client.DELETE('/orders');
  // @ts-expect-error the path parameter is missing
  client.GET('/orders/{id}');
  // @ts-expect-error text for a number
  client.POST('/orders', { body: { ...body, qty: '10' } });`;

const CASES = {
  'discriminator-allof': `
    client.offerTender({ body: { via: 'giro', cents: 500, slip: 'G-9' } });
    // @ts-expect-error
    client.offerTender({ body: { via: 'giro', cents: 500, tail: '4821' } });`,
  'int64-precision': `
    const { lineNo } = await client.readLine({ path: { lineNo: 9007199254740993n } });
    holds<Same<typeof lineNo, number | bigint>>();`,
  'name-collisions': `
    const totals = [await client.read_till(), await client.readTill(), await client.delete()] as const;
    holds<Same<typeof totals, readonly [{ cents: number }, { display: string }, undefined]>>();`,
  'nullable-type-arrays': `
    client.saveDispute({ body: { outcome: null, stage: 'open', caseRef: 17, legacy: null } });
    // @ts-expect-error
    client.saveDispute({ body: { outcome: null, stage: null } });`,
  'query-names': `
    client.searchTakings({ query: { 'booked.from': '2031-03-01', 'slice[size]': 25, total: { min: 100 } } });
    // @ts-expect-error
    client.searchTakings({ query: { booked: { from: '2031-03-01' } } });`,
  'read-write-only': `
    const { payees } = await client.enrolPayees({ body: { payees: [{ label: 'Mill', accountNo: '00112233' }] } });
    holds<Same<keyof (typeof payees)[0], 'payeeId' | 'label'>>();`,
};

test('wrong arguments do not compile, results are not any, and errors narrow', async () => {
  const sources = { 'arguments.ts': ARGUMENTS, 'results.ts': RESULTS, 'errors.ts': ERRORS, 'twin.ts': TWIN };
  for (const [name, calls] of Object.entries(CASES)) {
    const { dir } = await generateFixture(casePath(name));
    sources[`${name}.ts`] = `${PRELUDE}
      import { createClient } from ${JSON.stringify(`${dir}/index.js`)};
      const client = createClient();${calls}`;
  }
  expect(typeErrors(sources)).toEqual([]);
});

test('the Inopay client is at most 13,000 bytes minified and gzipped, with no package and no validator in it', async () => {
  const contents = "export { ApiError, createClient, OutcomeUnknownError } from './generated/inopay/index.ts';";
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: projectRoot },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const bundled = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, file]) => file.bytesInOutput > 0,
  );
  expect(bundled.filter(([path]) => /node_modules|valid|compiled/.test(path))).toEqual([]);
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThanOrEqual(13_000);
});
