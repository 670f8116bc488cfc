import assert from 'node:assert/strict';
import { compile } from '../compile.js';
import { type Load, sendOnce, warmUp } from '../load.js';
import { bundlePath } from '../places.js';
import { startServer } from '../programs.js';
import { atLeast, figures, type Row, ratio, type Target } from '../report.js';
import { interleave, type Measure, TURNS_PER_ROUND } from '../rounds.js';
import { draftInvoice, PATH, READER_KEY, WRITER_KEY } from '../subjects/servers/invoices.js';

const INVOICE = {
  currency: 'USD',
  customerId: 'cus_test02',
  items: [
    { description: 'Consulting', qty: 2, unitAmount: 5000 },
    { description: 'Hosting', qty: 1, unitAmount: 1999 },
  ],
  notes: 'Test invoice',
};
const CREATED = { status: 201, text: JSON.stringify({ ok: true, data: draftInvoice(INVOICE) }) };

function post(origin: string, key: string, invoice: object): Load {
  const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json' };
  return { url: origin + PATH, method: 'POST', headers, body: JSON.stringify(invoice) };
}

async function assertRefusals(origin: string): Promise<void> {
  const noQuantity = { ...INVOICE, items: [{ ...INVOICE.items[0], qty: 0 }] };
  assert.equal((await sendOnce(post(origin, WRITER_KEY, noQuantity))).status, 400);
  for (const key of ['sk_test_fake_unknown', READER_KEY]) {
    assert.match(String((await sendOnce(post(origin, key, INVOICE))).status), /^40[13]$/);
  }
}

async function serve(program: string, { hasChecks = true, uniqueHeader = '' } = {}): Promise<Measure> {
  const origin = await startServer([await compile(`subjects/servers/${program}.ts`), bundlePath('baynoy')]);
  if (hasChecks) await assertRefusals(origin);
  return warmUp({ ...post(origin, WRITER_KEY, INVOICE), uniqueHeader }, CREATED);
}

export const server: Row = {
  title: 'a POST with authentication, a scope check and validation',
  async measure(rounds) {
    const samples = await interleave(rounds * TURNS_PER_ROUND, {
      'bare Hono': await serve('hono', { hasChecks: false }),
      ours: await serve('ours'),
      'express-openapi-validator': await serve('express-openapi-validator'),
      'openapi-backend': await serve('openapi-backend'),
      Fastify: await serve('fastify'),
      'ours, with a new Idempotency-Key each time': await serve('ours', { uniqueHeader: 'idempotency-key' }),
    });
    const over = (peer: keyof typeof samples, limit: number): Target =>
      atLeast(`Ours over ${peer}`, ratio(samples.ours, samples[peer]), limit);
    return {
      figures: figures('requests/s', samples),
      targets: [over('bare Hono', 0.8), over('express-openapi-validator', 5), over('openapi-backend', 5)],
    };
  },
};
