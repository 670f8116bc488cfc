import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { listening } from '../../../../testing/wire/testing/joined.js';
import { fromResponse } from './wire.js';

// A zstd frame whose one raw block holds "abc" (RFC 8878).
const ZSTD = Buffer.from('28b52ffd2003190000616263', 'hex');
const decoders = { zstd: (bytes) => (ZSTD.equals(bytes) ? 'abc' : 'garbage'), compress: String, undefined: String };

test.each([
  ['gzip', gzipSync('abc')],
  ['zstd', ZSTD],
  ['compress', Buffer.from('abc')],
])('a fetched %s body keeps its Content-Encoding exactly when it is still encoded', async (coding, bytes) => {
  const url = await listening(() => new Response(bytes, { headers: { 'content-encoding': coding } }));
  const { headers, body } = await fromResponse(await fetch(url));
  expect(decoders[headers['content-encoding']](Buffer.from(body))).toBe('abc');
  if (coding === 'compress') expect(headers['content-encoding']).toBe('compress');
});

test('a zstd body that fetch has decoded loses it', async () => {
  const response = new Response('abc', { headers: { 'content-encoding': 'zstd' } });
  Object.defineProperty(response, 'url', { value: 'http://127.0.0.1/' });
  expect((await fromResponse(response)).headers).not.toHaveProperty('content-encoding');
});
