// npx tsx examples/server/hono.ts
import { type HttpBindings, serve } from '@hono/node-server';
import { Hono } from 'hono';
import { secureHeaders } from 'hono/secure-headers';
import { createApp } from './app.js';

const api = createApp();
const host = new Hono<{ Bindings: HttpBindings }>();

// Middleware may do anything but read the body, which the server reads itself.
host.use(secureHeaders());
// `context.env` tells the server the caller's address, and whether the connection dropped.
host.all('/v1/*', (context) => api.fetch(context.req.raw, context.env));
host.get('/health', (context) => context.json({ up: true }));

export const server = serve(
  { fetch: host.fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) },
  ({ port }) => console.log(`Listening on http://127.0.0.1:${port}/v1`),
);
