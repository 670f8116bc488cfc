import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { typeErrors } from '../../../../testing/compile.js';
import { ANY_JSON, stubbedFixture } from '../../client/testing/documents.js';
import { dropped, failureOf, json } from '../../client/testing/replies.js';

const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
const write = (operationId, schema, more = {}, type = 'application/json') => ({
  operationId,
  requestBody: { required: true, content: { [type]: { schema } } },
  responses: ANY_JSON,
  ...more,
});
const AMOUNT = { amount: { type: 'integer' } };

/** A client on a real server, whose first reply is lost after the handler has run. */
async function losingFirstReply(connect, name) {
  const runs = [];
  const handler = ({ idempotency }) => ({ status: 200, body: { run: runs.push(idempotency?.key) } });
  const server = (await connect.load('server')).createServer({ handlers: { [name]: handler } });
  let count = 0;
  const fetch = async (request) => {
    const response = await server.fetch(request);
    return count++ === 0 ? dropped() : response;
  };
  return { runs, client: connect([], { fetch }).client };
}

describe('a header that no operation lists', () => {
  let connect = null;
  beforeAll(async () => {
    connect = await stubbedFixture({
      'x-idempotency': { header: 'Request-Key', methods: ['POST'] },
      paths: {
        '/pay': { post: write('pay', {}), put: write('replace', {}) },
        '/legacy': { post: write('legacy', {}, { 'x-safe-retry': { strategy: 'never' } }) },
      },
    });
  });

  test('makes a lost reply safe to ask for again', async () => {
    const { client, runs } = await losingFirstReply(connect, 'pay');
    expect([await client.pay({ body: {} }, { idempotencyKey: 'k1' }), runs]).toEqual([{ run: 1 }, ['k1']]);
  });

  test.each(['replace', 'legacy'])('does not cover %s', async (name) => {
    const { client, sent } = connect(dropped);
    expect((await failureOf(client[name]({ body: {} }))).name).toBe('OutcomeUnknownError');
    expect(sent.map(({ headers }) => headers['request-key'])).toEqual([undefined]);
  });
});

describe('a key in the body', () => {
  const keyed = object({ ...AMOUNT, meta: object({ key: { type: 'string' } }) });
  let connect = null;
  beforeAll(async () => {
    connect = await stubbedFixture({
      'x-idempotency': { field: '/meta/key' },
      paths: {
        '/pay': { post: write('pay', keyed) },
        '/form': {
          post: {
            ...write('form'),
            requestBody: {
              content: {
                'application/x-www-form-urlencoded': {
                  schema: keyed,
                  encoding: { meta: { style: 'deepObject', explode: true } },
                },
              },
            },
          },
        },
        '/either': { post: write('either', { oneOf: [keyed, object(AMOUNT)] }) },
      },
    });
  });

  test.each(['pay', 'form'])(
    "is made for %s, which then runs once, and the caller's object is untouched",
    async (name) => {
      const { client, runs } = await losingFirstReply(connect, name);
      const { data, idempotencyKey } = await client[name]({ body: Object.freeze({ amount: 5 }) }).withResponse();
      expect([data, runs]).toEqual([{ run: 1 }, [idempotencyKey]]);
      expect(idempotencyKey).toHaveLength(36);
    },
  );

  test('may come from the body or the option, is sent in no header, and must not differ', async () => {
    const { client, sent } = connect(json({}));
    await client.pay({ body: { meta: { key: 'k1' }, amount: 5 } });
    await client.pay({ body: { amount: 5 } }, { idempotencyKey: 'k1' });
    const error = await failureOf(client.pay({ body: { amount: 5, meta: { key: 'k1' } } }, { idempotencyKey: 'k2' }));
    expect(error.message).toBe('pay: idempotencyKey differs from body.meta.key');
    expect(sent.map(({ body }) => body)).toEqual(Array(2).fill('{"amount":5,"meta":{"key":"k1"}}'));
    expect(Object.values(sent[0].headers)).not.toContain('k1');
  });

  test('is refused by the server for another request', async () => {
    const { client } = await losingFirstReply(connect, 'pay');
    await client.pay({ body: { amount: 5 } }, { idempotencyKey: 'k1' });
    expect(await failureOf(client.pay({ body: { amount: 6 } }, { idempotencyKey: 'k1' }))).toMatchObject({
      status: 409,
    });
  });

  test('is not counted on where only some bodies have it', async () => {
    const { client, sent } = connect(dropped);
    expect([(await failureOf(client.either({ body: { amount: 5 } }))).name, sent.length]).toEqual([
      'OutcomeUnknownError',
      1,
    ]);
  });

  test('need not be given in TypeScript, unlike the fields beside it', () => {
    const use = `import { createClient } from ${JSON.stringify(join(connect.dir, 'index.js'))};
      createClient().pay({ body: { amount: 5, meta: {} } });
      createClient().pay({ body: { amount: 5, meta: { key: 'k1' } } });
      // @ts-expect-error: no amount
      createClient().pay({ body: { meta: {} } });`;
    expect(typeErrors({ 'use.ts': use })).toEqual([]);
  });
});
