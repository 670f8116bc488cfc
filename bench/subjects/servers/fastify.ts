import type { NewInvoice } from '@paycontracts/apis/baynoy';
import fastify from 'fastify';
import { draftInvoice, LOOPBACK, mayWrite, PATH, PORT, readDocument } from './invoices.js';

const { NewInvoice: invoice, NewInvoiceItem, CurrencyCode } = readDocument().components.schemas;
const body = { ...invoice, components: { schemas: { NewInvoiceItem, CurrencyCode } } };

// Strict mode would refuse OpenAPI's annotations.
const app = fastify({ ajv: { customOptions: { strict: false } } });
app.addHook('onRequest', async (request, reply) => {
  if (!mayWrite(request.headers.authorization)) return reply.code(403).send({ ok: false });
});
app.post<{ Body: NewInvoice }>(PATH, { schema: { body } }, (request, reply) => {
  reply.code(201).send({ ok: true, data: draftInvoice(request.body) });
});

await app.listen({ host: LOOPBACK, port: PORT });
