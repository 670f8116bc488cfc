import type { NewOrder } from '../../generated/inopay/types.js';
import { MerkleTree } from './merkle-tree.js';
import { PARTNER_IDS } from './orders.js';
import type { Resources } from './resources.js';

const SAMPLE_ORDERS = 120;
const MINUTE_MS = 60_000;

function sampleOrder(attestationId: string, index = 0): NewOrder {
  return {
    rcpt_to: PARTNER_IDS[index % PARTNER_IDS.length] as string,
    kyc_attestation_id: attestationId,
    instrument: 'SNTS.BRVM',
    side: index % 4 === 0 ? 'sell' : 'buy',
    qty: 10 + index,
    limit_price_cents: 1_250_000,
  };
}

/** Three pages of orders, and the records that the spec's examples name. */
export function addSampleRecords({ attestations, audit, orders }: Resources, now: number): void {
  const attestation = attestations.issue({ sub: 'ino_test01' }, 'att_test01');
  for (let index = 1; index <= SAMPLE_ORDERS; index++) {
    const id = `ord_test${String(index).padStart(2, '0')}`;
    orders.place(sampleOrder(attestation.id, index), id, now - (SAMPLE_ORDERS + 1 - index) * MINUTE_MS);
    if (index % 5 === 0) orders.fill(id, index % 10 === 0 ? undefined : 5);
  }
  audit.anchor({ date: '2026-04-25', tree: new MerkleTree() }, Date.parse('2026-04-26T00:00:00Z'));
}

export function emitSamples({ attestations, audit, events, orders }: Resources): void {
  const { id } = attestations.issue();
  orders.fill(orders.place(sampleOrder(id)).id);
  orders.fail(orders.place(sampleOrder(id)).id);
  attestations.revoke(id);
  audit.anchor();
  events.emit('webhook.test', {});
}
