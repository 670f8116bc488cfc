import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { draftInvoice, LOOPBACK, PATH, PORT } from './invoices.js';

const app = new Hono();
app.post(PATH, async (context) => context.json({ ok: true, data: draftInvoice(await context.req.json()) }, 201));

serve({ fetch: app.fetch, hostname: LOOPBACK, port: PORT });
