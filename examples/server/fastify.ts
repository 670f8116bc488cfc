// npx tsx examples/server/fastify.ts
import { getRequestListener } from '@hono/node-server';
import Fastify from 'fastify';
import { createApp } from './app.js';

const host = Fastify();

// Fastify leaves the URL whole, so the base path stays.
const listener = getRequestListener(createApp().fetch, { overrideGlobalObjects: false });
host.all('/v1/*', {
  // The server reads the body itself, so it takes the request over before Fastify parses it.
  onRequest: async (request, reply) => {
    reply.hijack();
    await listener(request.raw, reply.raw);
  },
  handler: () => {},
});

host.get('/health', () => ({ up: true }));

const origin = await host.listen({ host: '127.0.0.1', port: Number(process.env.PORT ?? 3000) });
console.log(`Listening on ${origin}/v1`);

export const { server } = host;
