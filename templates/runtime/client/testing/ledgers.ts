/**
 * Five small providers, written from their references and sharing no code with the client, the generated servers or the
 * sandboxes. Each write carries a tag in a field that no look-up reads, so a ledger knows whose record is whose.
 */
import { json } from './replies.js';
import { DEPOSIT, ORDER, TRANSFER } from './stub.js';

function withKey(keyName, wrap, conflict) {
  return (book) => {
    const stored = new Map();
    return (headers, text) => {
      const key = headers.get(keyName);
      const earlier = key && stored.get(key);
      if (earlier && earlier.text !== text) return json(conflict, 409);
      const record = earlier ? earlier.record : book(JSON.parse(text));
      stored.set(key, { text, record });
      return json(wrap(record), 201);
    };
  };
}

const bbpayReply = (result, more) => json({ timestamp: new Date(), status: 200, result, ...more });

export const PROVIDERS = {
  baynoy: {
    method: 'createRefund',
    path: '/refunds',
    body: (tag, reference) => ({ paymentId: reference, amount: 500, reason: tag }),
    tagOf: (record) => record.reason,
    accept: withKey('idempotency-key', (data) => ({ ok: true, data }), {
      ok: false,
      error: { code: 'idempotency_key_in_use' },
    }),
  },
  inopay: {
    method: 'createOrder',
    path: '/orders',
    body: (tag) => ({ ...ORDER, client_metadata: { tag } }),
    tagOf: (record) => record.client_metadata.tag,
    accept: withKey('idempotency-key', (record) => record, { code: 'idempotency_key_reused' }),
  },
  bbpay: {
    method: 'createPayment',
    path: '/api/v1/payments',
    body: (tag, referenceId) => ({ ...DEPOSIT, referenceId, description: tag }),
    tagOf: (record) => record.description,
    accept: (book) => (_, text) =>
      bbpayReply(book({ ...JSON.parse(text), created: new Date().toISOString().slice(0, 19) })),
    list(newestFirst, query) {
      const found = newestFirst.filter(({ referenceId }) => referenceId === query.get('referenceId.eq'));
      return bbpayReply(found.slice(0, 50), { hasMore: found.length > 50 });
    },
  },
  cake: {
    method: 'createCharge',
    path: '/api/charges',
    body: (tag, reference) => ({ amount: 10, currency: 'USD', metadata: { order_id: reference, description: tag } }),
    tagOf: (record) => record.metadata.description,
    accept: (book) => (_, text) => json(book({ ...JSON.parse(text), created_at: new Date() })),
    list: (newestFirst) => json({ charges: newestFirst.slice(0, 100) }, 200, { date: new Date().toUTCString() }),
  },
  paylony: {
    method: 'createTransfer',
    path: '/bank_transfer',
    body: (tag, reference) => ({ ...TRANSFER, reference, narration: tag }),
    // A real receipt holds the envelope alone. This one repeats the tag, so that every success can be traced.
    tagOf: (record) => record.narration,
    accept(book) {
      const references = new Set();
      return (_, text) => {
        const body = JSON.parse(text);
        if (references.has(body.reference)) return json({ success: false, status: '09' });
        references.add(body.reference);
        return json({ success: true, status: '00', narration: book({ ...body, created_at: new Date() }).narration });
      };
    },
    list: (newestFirst) => json({ success: true, status: '00', data: { data: newestFirst.slice(0, 100) } }),
  },
};

/** A provider's state. `arrivals` counts each tag's requests, and `effects` its records. */
export function openLedger({ accept, list, tagOf }) {
  const newestFirst = [];
  const arrivals = new Map();
  const effects = new Map();
  const count = (counts, record) => counts.set(tagOf(record), (counts.get(tagOf(record)) ?? 0) + 1);
  const write = accept((fields) => {
    count(effects, fields);
    newestFirst.unshift({ id: `record-${newestFirst.length}`, ...fields });
    return newestFirst[0];
  });
  function serve({ method, url, headers }, text) {
    if (method === 'GET') return list(newestFirst, new URL(url).searchParams);
    count(arrivals, JSON.parse(text));
    return write(headers, text);
  }
  return { serve, arrivals, effects };
}
