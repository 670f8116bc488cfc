// npx tsx examples/server/node.ts
import { serve } from '@hono/node-server';
import { createApp } from './app.js';

export const server = serve(
  { fetch: createApp().fetch, hostname: '127.0.0.1', port: Number(process.env.PORT ?? 3000) },
  ({ port }) => console.log(`Listening on http://127.0.0.1:${port}/v1`),
);
