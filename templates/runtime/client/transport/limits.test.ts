// Faults that come before a request leaves, and replies too large or too broken to read, over loopback sockets.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { createServer as createSocketServer } from 'node:net';
import { join } from 'node:path';
import { ClientError } from '@paycontracts/apis/inopay';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../../../../testing/fixture.js';
import { failureOf, json } from '../testing/replies.js';
import { ORDER, stubClient } from '../testing/stub.js';

async function at(scheme, server, options = {}) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections?.());
  return { fetch: undefined, baseUrl: `${scheme}://127.0.0.1:${server.address().port}`, ...options };
}

/** A write with no key, which any doubt would turn into an OutcomeUnknownError. */
const sweep = (options) => failureOf(stubClient('cake', [], options).client.sweepPayout());
const read = (options) => stubClient('inopay', [], options).client.getOrder({ path: { id: '1' } });

describe('a write has not left', () => {
  test('when the certificate is not trusted', async ({ skip }) => {
    const [key, cert] = ['key.pem', 'cert.pem'].map((name) => join(scratchFolder(), name));
    const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test'.split(' ');
    if (spawnSync('openssl', [...request, '-keyout', key, '-out', cert]).error) skip('openssl is not installed');
    const handle = vi.fn();
    const server = createSecureServer({ key: readFileSync(key), cert: readFileSync(cert) }, handle);
    const error = await sweep(await at('https', server));
    expect(error).toMatchObject({ name: 'NetworkError', cause: { code: 'DEPTH_ZERO_SELF_SIGNED_CERT' } });
    expect(handle).not.toHaveBeenCalled();
  });

  test.each([
    ['does not speak TLS', () => createServer()],
    ['has no certificate', () => createSecureServer()],
    ['hangs up in the handshake', () => createSocketServer((socket) => socket.once('data', () => socket.end()))],
  ])('when the server %s', async (_, create) => {
    expect((await sweep(await at('https', create()))).name).toBe('NetworkError');
  });

  test.each(['transfer-encoding', 'upgrade', 'expect'])('when fetch refuses its %s header', async (name) => {
    const handle = vi.fn();
    const error = await sweep(await at('http', createServer(handle), { headers: { [name]: 'a' } }));
    expect([error.name, handle.mock.calls]).toEqual(['InvalidRequestError', []]);
  });
});

describe('maxReplyBytes', () => {
  test.each([
    ['says its length', (response) => response.writeHead(200, { 'content-length': 101 }).flushHeaders()],
    ['never ends', (response) => response.write(' '.repeat(101))],
  ])('ends a read whose reply %s, with no retry, and leaves a write in doubt', async (_, answer) => {
    const handle = vi.fn((_request, response) => answer(response));
    const options = await at('http', createServer(handle), { maxReplyBytes: 100 });
    await expect(read(options)).rejects.toThrow('the reply is larger than maxReplyBytes, 100 (HTTP 200)');
    expect(handle).toHaveBeenCalledOnce();
    expect((await sweep(options)).name).toBe('OutcomeUnknownError');
  });

  test('lets a reply of just that size through', async () => {
    const server = createServer((_request, response) => response.end('{"id":"1"}'));
    expect(await read(await at('http', server, { maxReplyBytes: 10 }))).toEqual({ id: '1' });
  });
});

test.each([
  ['text', `{"note":"${'a'.repeat(20e6)}`],
  ['digits', `{"rows":[${'1234,'.repeat(4e6)}`],
])('20 MB of cut-off JSON %s is a ClientError with a short message', async (_, body) => {
  const { client } = stubClient('inopay', () => json(body), { maxRetries: 0 });
  for (const call of [() => client.getOrder({ path: { id: '1' } }), () => client.createOrder({ body: ORDER })]) {
    const error = await failureOf(call());
    expect([error instanceof ClientError, error.status, error.message.length < 500]).toEqual([true, 200, true]);
  }
});

test('a Retry-After in the asctime form is in GMT, whatever the local zone', async () => {
  vi.stubEnv('TZ', 'America/New_York');
  onTestFinished(() => vi.unstubAllEnvs());
  const headers = { date: 'Sat, 05 Jan 2030 08:00:00 GMT', 'retry-after': 'Sat Jan  5 08:00:09 2030' };
  const { client } = stubClient('inopay', json({}, 429, headers), { maxRetries: 0 });
  expect((await failureOf(client.getOrder({ path: { id: '1' } }))).retryAfterMs).toBe(9000);
});
