const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({ content: { 'application/json': { schema } } });
const reply = (data) => ({
  description: 'Done',
  headers: { 'X-Trace': { schema: { type: 'string' } } },
  ...json({ type: 'object', properties: { ok: { type: 'boolean' }, data, result: data } }),
});
const query = (name, schema) => ({ name, in: 'query', schema });

/** A small API that uses each convention, and short ways to its parts. */
export function shop() {
  const create = {
    operationId: 'createPayment',
    security: [{ key: ['write'] }],
    parameters: [{ name: 'Idempotency-Key', in: 'header', schema: { type: 'string' } }],
    requestBody: { required: true, ...json(ref('NewPayment')) },
    responses: { 201: reply(ref('Payment')), 409: { description: 'Conflict' } },
  };
  const list = {
    operationId: 'listPayments',
    parameters: [
      query('limit', { type: 'integer', maximum: 100 }),
      query('cursor', { type: 'string' }),
      query('after', { type: 'string' }),
      query('tags', { type: 'array', items: { type: 'string', enum: ['a', 'b'] } }),
    ],
    'x-pagination': { style: 'cursor', items: '/data', cursorParam: 'cursor', next: { header: 'X-Trace' } },
    responses: { 200: reply({ type: 'array', items: ref('Payment') }) },
  };
  const get = {
    operationId: 'getPayment',
    security: [],
    parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }],
    responses: { 200: reply(ref('Payment')) },
  };
  const sent = {
    type: 'object',
    required: ['amount'],
    properties: {
      amount: { type: 'integer', minimum: 1 },
      currency: { type: 'string', enum: ['EUR', 'USD'] },
      description: { type: 'string', maxLength: 50 },
    },
  };
  const read = {
    type: 'object',
    required: ['id', 'amount'],
    properties: {
      id: { type: 'string' },
      amount: { type: 'integer' },
      note: { type: 'string' },
      status: { type: 'string', enum: ['open', 'paid'] },
    },
  };
  const event = { type: 'object', required: ['id'], properties: { id: { type: 'string' }, at: { type: 'string' } } };
  const document = {
    openapi: '3.1.0',
    info: { title: 'Shop', version: '1.4.0' },
    servers: [{ url: 'https://shop.example/v1' }],
    security: [{ key: ['read'] }],
    'x-envelope': { body: { ok: true, data: '$data' } },
    'x-idempotency': { header: 'Idempotency-Key', ttlSeconds: 86400 },
    'x-request-signature': { header: 'X-Sign', algorithm: 'SHA-256', key: 'credential', required: false },
    'x-webhook-proof': { kind: 'hmac', header: 'X-Proof', algorithm: 'SHA-256' },
    'x-body-limit': 1000,
    paths: { '/payments': { post: create, get: list }, '/payments/{id}': { get } },
    webhooks: { paid: { post: { requestBody: json(event), responses: { 200: { description: 'Taken' } } } } },
    components: {
      schemas: { NewPayment: sent, Payment: read },
      securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } },
    },
  };
  return { document, create, list, get, sent, read, event };
}
