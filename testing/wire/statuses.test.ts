import { describe, expect, test } from 'vitest';
import { json, redirect } from '../../templates/runtime/client/testing/replies.js';
import { holding, joined, object, TEXT } from './testing/joined.js';

const body = (name) => holding({ 'application/json': object({ [name]: TEXT }, [name]) });
const MOVED = { description: 'Elsewhere' };
const habits = await joined({
  paths: {
    '/pay': {
      post: { operationId: 'pay', responses: { 201: body('id'), 303: MOVED, 307: MOVED, default: body('fault') } },
    },
    '/file': { get: { operationId: 'file', responses: { 200: body('id'), 302: MOVED, 304: MOVED } } },
    '/cached': {
      get: {
        operationId: 'cached',
        parameters: [{ name: 'If-None-Match', in: 'header', schema: TEXT }],
        responses: { 200: body('id'), 304: MOVED },
      },
    },
    '/away': { post: { operationId: 'away', responses: { '3XX': body('url'), default: body('fault') } } },
    '/jobs': {
      post: {
        operationId: 'job',
        responses: { 200: body('id'), 204: MOVED, '2XX': body('job'), 404: body('gone'), '5XX': body('outage') },
      },
    },
  },
});
const statusAndPlace = async (call) => {
  const { status, headers } = await call.withResponse();
  return [status, headers.get('location')];
};

describe('a declared redirect', async () => {
  const api = await joined('declared-redirect');
  const to = (status, Location) => () => ({ status, headers: { Location } });
  const app = api.createServer({
    validateReplies: true,
    handlers: { startCheckout: to(303, '/page/1'), signIn: to(302, '/page/2') },
  });

  test('is the result where it is the only reply, from one request', async () => {
    const client = api.clientOf(app.fetch);
    expect(await statusAndPlace(client.startCheckout())).toEqual([303, '/page/1']);
    expect(await statusAndPlace(client.signIn())).toEqual([302, '/page/2']);
    expect(api.sent).toHaveLength(2);
  });

  test('may come with a page', async () => {
    const page = new Response('<a>See other</a>', {
      status: 303,
      headers: { 'content-type': 'text/html', location: '/a' },
    });
    expect(await api.clientOf(() => page).startCheckout()).toBeUndefined();
  });

  test('is followed by a read that asks', async () => {
    const client = api.clientOf(({ url }) => (url.endsWith('/page') ? json({ a: 1 }) : redirect('/page')));
    expect(await client.signIn({}, { redirect: 'follow' })).toEqual({ a: 1 });
  });

  test('leaves a write in doubt under any other 3xx', async () => {
    await expect(api.clientOf(() => redirect('/login', 302)).startCheckout()).rejects.toThrow(api.OutcomeUnknownError);
  });

  test('may be a range, with a body', async () => {
    expect(await habits.clientOf(() => json({ url: 'a' }, 308)).away()).toEqual({ url: 'a' });
  });

  test("beside a 2xx is a write's result, unless it says that the write was not made", async () => {
    expect(await statusAndPlace(habits.clientOf(() => redirect('/a', 303)).pay())).toEqual([303, '/a']);
    const elsewhere = habits.clientOf(() => redirect('/a', 307));
    await expect(elsewhere.pay()).rejects.toThrow(habits.OutcomeUnknownError);
    expect(await statusAndPlace(elsewhere.pay({}, { redirect: 'manual' }))).toEqual([307, '/a']);
  });

  test('beside a 2xx is followed by a read, unless the caller asks for it', async () => {
    const client = habits.clientOf(({ url }) => (url.endsWith('/a') ? json({ id: 'f' }) : redirect('/a')));
    expect(await client.file()).toEqual({ id: 'f' });
    expect(await statusAndPlace(client.file({}, { redirect: 'manual' }))).toEqual([302, '/a']);
  });

  test('may be a 304', async () => {
    const client = habits.clientOf(() => new Response(null, { status: 304 }));
    expect(await statusAndPlace(client.cached({ headers: { 'If-None-Match': '"a"' } }))).toEqual([304, null]);
  });
});

describe('the status tells the type', () => {
  test('of a result, and of an error under a range', async () => {
    const program = `import { isApiError } from './index.js';
      const reply = await client.charge().withResponse();
      export const said: string | boolean = reply.status === 202 ? reply.data.job : reply.data.paid;
      // @ts-expect-error
      if (reply.status === 200) reply.data.job;
      export const reasonOf = (error: unknown): string | false =>
        isApiError(error, 409) && typeof error.body === 'object' && error.body.reason;`;
    expect((await joined('status-narrowing')).errorsIn(program)).toEqual([]);
  });

  test('beside ranges, redirects and a default', () => {
    const program = `import { isApiError, type Reply } from './index.js';
      const { status, data } = await client.job().withResponse();
      export const texts: string[] = [(await client.file()).id];
      if (status === 200) texts.push(data.id);
      if (status === 206) texts.push(data.job);
      if (status === 204) data satisfies undefined;
      const paid = await client.pay().withResponse();
      if (paid.status !== 303) texts.push(paid.data.id);
      export const plain: Reply<unknown> = paid;
      const file = await client.file(undefined, { redirect: 'manual' }).withResponse();
      if (file.status === 200) texts.push(file.data.id);
      // @ts-expect-error
      file.data.id;
      // @ts-expect-error
      (await client.cached()).id;
      declare const error: unknown;
      if (isApiError(error, 404, 'a')) texts.push(error.body.gone);
      if (isApiError(error, 503, 'a')) texts.push(error.body.outage);
      if (isApiError(error, 400, 'a')) texts.push(error.body.fault);`;
    expect(habits.errorsIn(program)).toEqual([]);
  });
});
