// Given a size in MiB this is the server, and given a port too, the client. Each checks every byte that it gets.
import { equal } from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { serve } from '@hono/node-server';
import { createClient } from 'archive/index.ts';
import { createServer } from 'archive/server.ts';

const CHUNK_BYTES = 2 ** 16;
const [mebibytes, port] = process.argv.slice(2).map(Number);
const peak = () => Math.round(process.resourceUsage().maxRSS / 1024);

async function* file() {
  for (let at = 0; at < mebibytes * 16; at++) yield new Uint8Array(CHUNK_BYTES).fill(at % 251);
}

async function checksum(stream) {
  let sum = 0;
  for await (const chunk of stream) sum = crc32(chunk, sum);
  return sum;
}

async function seconds(work) {
  const start = performance.now();
  await work();
  return ((performance.now() - start) / 1000).toFixed(1);
}

const expected = await checksum(file());
if (port) {
  const client = createClient({ baseUrl: `http://127.0.0.1:${port}/v1` });
  const up = await seconds(() => client.putArchive({ body: file() }));
  const down = await seconds(async () =>
    equal(await checksum(await client.getArchive({}, { stream: true })), expected),
  );
  console.log(`up ${up} s, down ${down} s; peak memory: client ${peak()} MiB`);
} else {
  const app = createServer({
    handlers: { getArchive: () => ({ status: 200, body: file() }) },
    streamHandlers: {
      async putArchive({ body }) {
        equal(await checksum(body), expected);
        return { status: 204 };
      },
    },
  });
  serve({ fetch: app.fetch, port: 0, hostname: '127.0.0.1' }, (address) => process.send(address.port));
  process.on('message', () => process.send(peak()));
}
