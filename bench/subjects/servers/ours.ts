import { serve } from '@hono/node-server';
import { createMemoryStore, createServer } from '@paycontracts/apis/baynoy/server';
import { draftInvoice, LOOPBACK, PORT, PRINCIPALS } from './invoices.js';

const app = createServer({
  authenticate: ({ value }) => PRINCIPALS.get(value),
  handlers: { createInvoice: ({ body }) => ({ status: 201, body: draftInvoice(body) }) },
  // A fast machine could fill the default store within one run.
  store: createMemoryStore({ maxEntries: 2 ** 23, maxBytes: 2 ** 31 }),
});

serve({ fetch: app.fetch, hostname: LOOPBACK, port: PORT });
