import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { createServer } from '@paycontracts/apis/baynoy/server';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { get, statusAndBody, statusOf } from '../testing/requests.js';
import { isAllowed } from './address.js';

const OFFICE = '203.0.113.42';
const STRANGER = '192.0.2.9';

function lockedTo(ipAllowlist, trustedProxies?) {
  return createServer({
    authenticate: () => ({ id: 'a', scopes: ['*'], ipAllowlist }),
    trustedProxies,
    fallback: ({ clientAddress }) => Response.json(clientAddress ?? null),
  });
}

test.each([
  [[], STRANGER, 200],
  [[], undefined, 200],
  [[OFFICE], OFFICE, 200],
  [[OFFICE], `::ffff:${OFFICE}`, 200],
  [[OFFICE], '203.0.113.4', 403],
  [[OFFICE], undefined, 403],
  [[OFFICE, '198.51.100.0/24'], '198.51.100.255', 200],
  [['198.51.100.0/24'], '198.51.101.0', 403],
  [['0.0.0.0/0'], '2001:db8::1', 403],
  [['2001:db8::1'], '2001:db8::1', 200],
  [['2001:db8::1'], '2001:db8::2', 403],
  [['2001:db8::/32'], '2001:db8::1', 403],
  [['', 'office', `${OFFICE}/33`, `${OFFICE}/`, '0313.0.113.42'], OFFICE, 403],
])('the allowlist %j answers %s with %i', async (allowlist, clientAddress, status) => {
  expect(await statusOf(lockedTo(allowlist).request('/api/v1/balance', get(), { clientAddress }))).toBe(status);
});

test('an IPv4 address is in a block when their leading bits agree', () => {
  const bits = fc.integer({ min: 0, max: 2 ** 32 - 1 });
  const dotted = (number) => [24, 16, 8, 0].map((shift) => (number >>> shift) & 255).join('.');
  const leading = (number, length) => number.toString(2).padStart(32, '0').slice(0, length);
  fc.assert(
    fc.property(bits, fc.nat(31), fc.nat(32), (base, flipped, length) => {
      const address = (base ^ (1 << flipped)) >>> 0;
      const expected = leading(address, length) === leading(base, length);
      expect(isAllowed(dotted(address), [`${dotted(base)}/${length}`])).toBe(expected);
    }),
    { seed: 4, numRuns: 500 },
  );
});

test.each([
  ['no proxy is trusted', undefined, '10.0.0.1', OFFICE, false],
  ['the peer is no trusted proxy', ['10.0.0.0/8'], STRANGER, OFFICE, false],
  ['the caller wrote it in front of its own', ['10.0.0.0/8'], '10.0.0.1', `${OFFICE}, ${STRANGER}`, false],
  ['a hop cannot be read', ['10.0.0.0/8'], '10.0.0.1', `${OFFICE}, unknown`, false],
  ['a trusted proxy wrote it', ['10.0.0.0/8'], '10.0.0.1', `${STRANGER}, ${OFFICE}`, true],
  [
    'it came through two, with ports',
    ['10.0.0.0/8', 'fd00::/8'],
    '::ffff:10.0.0.1',
    `${OFFICE}:51, [fd00::2]:80`,
    true,
  ],
])('a forwarded address when %s', async (_, trusted, clientAddress, forwarded, counts) => {
  const init = get({ 'x-forwarded-for': forwarded, 'x-real-ip': OFFICE, forwarded: `for=${OFFICE}` });
  const reply = await statusAndBody(lockedTo([OFFICE], trusted).request('/api/v1/balance', init, { clientAddress }));
  expect(reply).toMatchObject(counts ? [200, OFFICE] : [403, { ok: false, error: { code: 'ip_not_allowed' } }]);
});

test("on Node the address is the socket's", async () => {
  const { fetch: answer } = lockedTo(['127.0.0.1']);
  const server = serve({ fetch: answer, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const reply = fetch(`http://127.0.0.1:${server.address().port}/api/v1/balance`, get({ 'x-forwarded-for': STRANGER }));
  expect(await statusAndBody(reply)).toEqual([200, '127.0.0.1']);
});
