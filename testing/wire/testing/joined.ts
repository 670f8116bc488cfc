import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '@hono/node-server';
import { onTestFinished } from 'vitest';
import { typeErrors } from '../../compile.js';
import { casePath, generateFixture } from '../../fixture.js';

export const DONE = { 204: { description: 'Done' } };

export const object = (properties, required = []) => ({ type: 'object', properties, required });
export const list = (items) => ({ type: 'array', items });
export const TEXT = { type: 'string' };
export const INTEGER = { type: 'integer' };

/** A response, or a request body, with these schemas by media type. */
export function holding(schemas) {
  const content = Object.fromEntries(Object.entries(schemas).map(([type, schema]) => [type, { schema }]));
  return { description: 'A body', content };
}

/** Serves on loopback until the test ends, and gives the base URL. */
export async function listening(fetch) {
  const server = serve({ fetch, port: 0, hostname: '127.0.0.1' });
  await once(server, 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return `http://127.0.0.1:${server.address().port}/v1`;
}

export async function collected(stream) {
  const items = [];
  for await (const item of stream) items.push(item);
  return items;
}

/** The client and server of a case, or of a document with these members, joined in process. */
export async function joined(caseOrMembers) {
  const head = { openapi: '3.1.0', info: { title: 'Test', version: '1' }, servers: [{ url: 'http://127.0.0.1:9/v1' }] };
  const isCase = typeof caseOrMembers === 'string';
  const { dir, load } = await generateFixture(isCase ? casePath(caseOrMembers) : { ...head, ...caseOrMembers });
  const [clientModule, { createServer }] = await Promise.all([load(), load('server')]);
  const sent = [];
  const received = [];
  const fallback = (input) => {
    received.push(input);
    return new Response(null, { status: 204 });
  };
  const app = createServer({ fallback });
  const clientOf = (answer, options) =>
    clientModule.createClient({
      retryDelayMs: 0,
      fetch(request) {
        sent.push(request.clone());
        return answer(request);
      },
      ...options,
    });
  return {
    ...clientModule,
    load,
    createServer,
    app,
    sent,
    received,
    clientOf,
    client: clientOf(app.fetch),
    /** What the compiler says of a program that has `client` and the folder's other files at hand. */
    errorsIn(program) {
      const file = join(dir, 'program.ts');
      const opening = `import { createClient } from './index.js';\nexport const client = createClient();`;
      writeFileSync(file, `${opening}\n${program}`);
      return typeErrors([file, join(dir, 'server.ts'), join(dir, 'fetch.ts'), join(dir, 'checks.ts')]);
    },
  };
}
