/** The work that every server does: Baynoy's `POST /invoices`. */
import { readFileSync } from 'node:fs';
import type { Invoice, NewInvoice } from '@paycontracts/apis/baynoy';

export const PATH = '/api/v1/invoices';
export const WRITER_KEY = 'sk_test_fake_writer';
export const READER_KEY = 'sk_test_fake_reader';
export const LOOPBACK = '127.0.0.1';
export const PORT = Number(process.argv.at(-1));

export const PRINCIPALS = new Map([
  [WRITER_KEY, { id: 'writer', scopes: ['invoices:read', 'invoices:write'] }],
  [READER_KEY, { id: 'reader', scopes: ['invoices:read'] }],
]);

export function mayWrite(authorization: unknown): boolean {
  const key = /^Bearer (\S+)$/.exec(String(authorization))?.[1] ?? '';
  return PRINCIPALS.get(key)?.scopes.includes('invoices:write') ?? false;
}

export function draftInvoice({ currency, items }: NewInvoice): Invoice {
  const total = String(items.reduce((sum, { qty, unitAmount }) => sum + qty * Number(unitAmount), 0));
  const createdAt = '2026-06-01T09:00:00.000Z';
  return {
    id: 'inv_test01',
    status: 'draft',
    currency,
    subtotal: total,
    taxTotal: '0',
    total,
    paidAt: null,
    createdAt,
  };
}

/** Baynoy's bundle, whose path is the program's first argument. */
export function readDocument() {
  return JSON.parse(readFileSync(process.argv[2] as string, 'utf8'));
}
