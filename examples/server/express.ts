// npx tsx examples/server/express.ts
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { createApp } from './app.js';

const host = express();

// Express takes the mount path off the URL, so no base path is left.
// The server reads the body itself, so it comes before any body parser.
host.use('/v1', getRequestListener(createApp('').fetch, { overrideGlobalObjects: false }));

host.use(express.json());
host.get('/health', (_request, response) => response.json({ up: true }));

export const server = host.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', (error) => {
  if (error) throw error;
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}/v1`);
});
