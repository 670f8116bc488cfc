import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { createClient } from '@paycontracts/apis/bbpay';
import { build } from 'esbuild';
import express from 'express';
import { createSandbox } from 'paycontracts/sandbox';
import { createBackEnd } from './back-end.js';

const here = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** Serves the page and the back end on loopback, with a sandbox in the provider's place. */
export async function startShop(port: number) {
  const sandbox = await createSandbox('bbpay', { empty: true });
  const webhookSecret = `whsec_test_${crypto.randomUUID()}`;
  const page = await build({ entryPoints: [here('page.tsx')], bundle: true, minify: true, write: false });

  const app = express();
  app.get('/', (_request, response) => response.sendFile('index.html', { root: here('.') }));
  app.get('/page.js', (_request, response) => response.type('js').send(page.outputFiles[0]?.text));
  // A real shop sends the shopper to the payment's `redirectUrl`. Here the sandbox plays that page.
  app.post('/sandbox/checkout/:id', async ({ params }, response) => {
    await sandbox.control.trigger('payCheckout', { id: params.id });
    response.sendStatus(204);
  });
  app.use(createBackEnd(createClient(sandbox.clientOptions), webhookSecret));

  const server = app.listen(port, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  sandbox.control.subscribe({ url: `${url}/webhooks`, secret: webhookSecret });
  return { url, server, sandbox, webhookSecret };
}
