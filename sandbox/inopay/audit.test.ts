import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MerkleTree } from './merkle-tree.js';
import { start } from './testing/start.js';

/** The recursive definition in RFC 6962, section 2.1. */
function treeHash(leaves: string[]): Buffer {
  const hash = createHash('sha256');
  if (leaves.length < 2) return hash.update(leaves.length === 0 ? '' : `\0${leaves[0]}`).digest();
  const split = 2 ** Math.floor(Math.log2(leaves.length - 1));
  return hash
    .update('\x01')
    .update(treeHash(leaves.slice(0, split)))
    .update(treeHash(leaves.slice(split)))
    .digest();
}

test('the tree agrees with the definition for any leaves', () => {
  fc.assert(
    fc.property(fc.array(fc.string(), { maxLength: 70, size: 'max' }), (leaves) => {
      const tree = new MerkleTree();
      for (const leaf of leaves) tree.add(leaf);
      expect(tree.root()).toBe(treeHash(leaves).toString('hex'));
    }),
    { seed: 1 },
  );
});

test("midnight anchors the hash of the day's webhook bodies", async () => {
  const { control, inopay } = await start({ empty: true });
  control.subscribe({ receiver: () => new Response() });
  for (let count = 0; count < 3; count++) await inopay.createAttestation({ body: {} });
  const bodies = control.deliveries().map(({ body }) => body);
  const read = () => inopay.getAuditSnapshot({ path: { date: '2026-06-01' } });

  await control.advance(15 * 3600 - 1);
  await expect(read()).rejects.toMatchObject({ status: 404 });
  await control.advance(1);
  const snapshot = await read();
  expect(snapshot).toEqual({
    date: '2026-06-01',
    merkle_root: treeHash(bodies.reverse()).toString('hex'),
    event_count: 3,
    anchored_at: '2026-06-02T00:00:00.000Z',
  });
  expect(JSON.parse(String(control.deliveries()[0]?.body))).toMatchObject({ type: 'audit.snapshot', data: snapshot });
});

test("the day of the spec's example has a snapshot, which a clock that passes it replaces", async () => {
  const { control, inopay } = await start({ now: Date.parse('2026-04-25T14:32:00Z') });
  const read = () => inopay.getAuditSnapshot({ path: { date: '2026-04-25' } });
  expect(await read()).toMatchObject({ date: '2026-04-25', event_count: 0 });
  await control.advance(86_400);
  expect((await read()).event_count).toBeGreaterThan(0);
});
