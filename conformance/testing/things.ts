import { onTestFinished } from 'vitest';
import { listen } from '../http/listen.js';
import { saved } from './served.js';

const json = (schema) => ({ content: { 'application/json': { schema } } });
const THING = { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string', maxLength: 40 } } };

/**
 * A careless server with a plain document. It coerces ids, every write upserts, and rows 0 to 3, 9999, 12345 and
 * 987654321 were there before. `touched` lists each write that named one of them.
 */
export async function serveThings({ wrapper, slash = '', paths = {}, more = {}, answer = () => undefined } = {}) {
  const before = [0, 1, 2, 3, 9999, 12345, 987654321];
  const rows = new Map(before.map((id) => [id, { id, name: `old ${id}` }]));
  const [touched, requests] = [[], []];
  let next = 100;
  const wrap = (value) => (wrapper ? { [wrapper]: value } : value);
  const reply = (schema) => ({
    description: 'OK',
    ...json(wrapper ? { type: 'object', properties: { [wrapper]: schema } } : schema),
  });
  const responses = (schema) => ({ 200: reply(schema), default: { description: 'Refused' } });
  const requestBody = json({ ...THING, required: ['name'] });
  const document = {
    openapi: '3.1.0',
    info: { title: 'Things', version: '1' },
    paths: {
      [`/things${slash}`]: {
        get: { operationId: 'listThings', responses: responses({ type: 'array', items: THING }) },
        post: { operationId: 'createThing', requestBody, responses: responses(THING) },
        patch: { operationId: 'updateAll', requestBody, responses: responses(true) },
        delete: { operationId: 'deleteAll', responses: responses(true) },
      },
      '/things/{id}': {
        parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' }, example: 1 }],
        get: { operationId: 'getThing', responses: responses(THING) },
        put: { operationId: 'putThing', requestBody, responses: responses(THING) },
        delete: { operationId: 'deleteThing', responses: responses(true) },
      },
      '/maintenance/reset': { post: { operationId: 'reset', responses: responses(true) } },
      ...paths,
    },
    ...more,
  };

  const server = await listen(async (request) => {
    const { method } = request;
    const [, collection, given] = new URL(request.url).pathname.split('/');
    const body = await request
      .clone()
      .json()
      .catch(() => undefined);
    requests.push(request);
    const own = await answer(request, body);
    if (own) return own;
    const id = Number.parseInt(given || body?.id, 10);
    if (method !== 'GET' && (before.includes(id) || collection !== 'things' || (!given && method !== 'POST')))
      touched.push(`${method} ${request.url} ${JSON.stringify(body)}`);
    if (method === 'GET' && !given) return Response.json(wrap([...rows.values()]));
    if (method === 'GET')
      return rows.has(Number(given)) ? Response.json(wrap(rows.get(id))) : new Response(null, { status: 404 });
    if (method === 'DELETE') return Response.json(wrap(rows.delete(id)));
    if (!['POST', 'PUT'].includes(method) || (method === 'POST' && given)) return new Response(null, { status: 405 });
    const isValid =
      typeof body?.name === 'string' &&
      [...body.name].length <= 40 &&
      (body.id === undefined || Number.isInteger(body.id));
    if (!isValid) return new Response(null, { status: 400 });
    const row = { id: Number.isNaN(id) ? next++ : id, name: body.name };
    rows.set(row.id, row);
    return Response.json(wrap(row));
  });
  onTestFinished(() => server.close());
  return { url: server.url, spec: saved(document, 'things.json'), touched, requests, rows, before };
}
