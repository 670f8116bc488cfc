import assert from 'node:assert/strict';
import { compile } from '../compile.js';
import { type Load, requestsPerSecond, sendOnce } from '../load.js';
import { bundlePath } from '../places.js';
import { withServer } from '../programs.js';
import { atLeast, figures, type Row, ratio } from '../report.js';
import { interleave, namesOf } from '../rounds.js';
import { draftInvoice, PATH, READER_KEY, WRITER_KEY } from '../subjects/servers/invoices.js';

interface Subject {
  program: string;
  checksNothing?: true;
  uniqueHeader?: string;
}

const SUBJECTS = {
  ours: { program: 'ours' },
  'ours, with a new Idempotency-Key each time': { program: 'ours', uniqueHeader: 'idempotency-key' },
  'bare Hono': { program: 'hono', checksNothing: true },
  Fastify: { program: 'fastify' },
  'express-openapi-validator': { program: 'express-openapi-validator' },
  'openapi-backend': { program: 'openapi-backend' },
} satisfies Record<string, Subject>;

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

async function measureServer({ program, checksNothing, uniqueHeader }: Subject): Promise<number> {
  return withServer([await compile(`subjects/servers/${program}.ts`), bundlePath('baynoy')], async (origin) => {
    if (!checksNothing) await assertRefusals(origin);
    return requestsPerSecond({ ...post(origin, WRITER_KEY, INVOICE), uniqueHeader }, CREATED);
  });
}

export const server: Row = {
  title: 'a POST with authentication, a scope check and validation',
  async measure(rounds) {
    const samples = await interleave(rounds, namesOf(SUBJECTS), (name) => measureServer(SUBJECTS[name]));
    const over = (peer: keyof typeof SUBJECTS, limit: number) =>
      atLeast(`Ours over ${peer}`, ratio(samples.ours, samples[peer]), limit);
    return {
      figures: figures('requests/s', samples),
      targets: [over('bare Hono', 0.8), over('express-openapi-validator', 5), over('openapi-backend', 5)],
    };
  },
};
