const OPERATIONS_PER_RESOURCE = 5;

const ref = (name: string): object => ({ $ref: `#/components/schemas/${name}` });
const json = (schema: object): object => ({ content: { 'application/json': { schema } } });

/** A made-up API in which each resource has five operations and three schemas, and refers to the one before it. */
export function largeDocument(operations: number): object {
  const resources = Array.from({ length: operations / OPERATIONS_PER_RESOURCE }, (_, index) => index);
  const failure = { type: 'object', required: ['code'], properties: { code: { type: 'string' } } };
  return {
    openapi: '3.1.0',
    info: { title: `${operations} operations`, version: '1.0.0' },
    servers: [{ url: 'http://127.0.0.1/v1' }],
    security: [{ key: [] }],
    paths: Object.assign({}, ...resources.map(pathsOf)),
    components: {
      securitySchemes: { key: { type: 'http', scheme: 'bearer' } },
      schemas: Object.assign({ Failure: failure }, ...resources.map(schemasOf)),
    },
  };
}

function pathsOf(index: number): object {
  const name = `Ledger${index}`;
  const operation = (verb: string, reply: object, rest: object = {}): object => ({
    operationId: `${verb}${name}Entry`,
    summary: `${verb} in ledger ${index}`,
    responses: {
      200: { description: 'Done', ...json(reply) },
      400: { description: 'Refused', ...json(ref('Failure')) },
    },
    ...rest,
  });
  const write = { requestBody: { required: true, ...json(ref(`New${name}`)) } };
  const limit = { name: 'limit', in: 'query', schema: { type: 'integer', minimum: 1, maximum: 100 + index } };
  return {
    [`/ledgers-${index}`]: {
      get: operation('list', { type: 'array', items: ref(name) }, { parameters: [limit] }),
      post: operation('create', ref(name), write),
    },
    [`/ledgers-${index}/{id}`]: {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'string' } }],
      get: operation('get', ref(name)),
      put: operation('replace', ref(name), write),
      delete: operation('delete', ref(name)),
    },
  };
}

/** Bounds differ by resource, so that no two schemas could share their compiled code. */
function schemasOf(index: number): object {
  const name = `Ledger${index}`;
  const amount = { type: 'number', multipleOf: 0.01, minimum: 0, maximum: 1000 + index };
  const fields = {
    amount,
    currency: { type: 'string', pattern: '^[A-Z]{3}$' },
    note: { type: ['string', 'null'], maxLength: 100 + index },
    lines: { type: 'array', items: ref(`${name}Line`) },
  };
  return {
    [`${name}Line`]: { type: 'object', required: ['amount'], properties: { amount, qty: { type: 'integer' } } },
    [`New${name}`]: { type: 'object', required: ['amount'], additionalProperties: false, properties: fields },
    [name]: {
      type: 'object',
      required: ['id', 'state'],
      properties: {
        id: { type: 'string' },
        state: { type: 'string', enum: ['open', 'settled', 'void'] },
        createdAt: { type: 'string', format: 'date-time' },
        ...fields,
        ...(index > 0 && { parent: ref(`Ledger${index - 1}`) }),
      },
    },
  };
}
