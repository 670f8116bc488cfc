import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@paycontracts/apis/inopay';
import { Order } from '@paycontracts/apis/inopay/validators';
import { applyLoad, type Load, type Reply, sendOnce, warmUp } from '../load.js';
import { bundlePath, emptyFolder, PROGRAMS } from '../places.js';
import { startServer } from '../programs.js';
import { atLeast, atMost, figures, type Row, ratio } from '../report.js';
import { interleave, TURNS_PER_ROUND } from '../rounds.js';

const SETTLING_SECONDS = 10;
const READINGS_COMPARED = 3;

async function readOrder(url: string, id: string, token: string): Promise<[Load, Reply]> {
  const load = { url: `${url}/orders/${id}`, headers: { authorization: `Bearer ${token}` } };
  const reply = await sendOnce(load);
  assert.equal(reply.status, 200);
  assert.equal(Order.validate(JSON.parse(reply.text)).value?.id, id);
  return [load, reply];
}

async function startSandbox(nodeOptions: string[] = []): Promise<[Load, Reply]> {
  const file = join(emptyFolder('sandbox'), 'credentials.json');
  const flags = ['--quiet', '--no-rate-limits', '--credentials-out', file, '--port'];
  const command = [PROGRAMS.paycontracts, 'sandbox', 'inopay', ...flags];
  const baseUrl = `${await startServer([...nodeOptions, ...command])}/v1`;
  const stranger = createClient({ baseUrl });
  // The file is written once it listens, and before its first reply.
  await stranger.listSgiPartners();
  const { clientId, clientSecret } = JSON.parse(readFileSync(file, 'utf8')).credentials[0].value;
  const { access_token: token } = await stranger.getAccessToken({
    body: { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret },
  });
  const { items } = await createClient({ baseUrl, auth: { oauth: token } }).listOrders();
  return readOrder(baseUrl, items[0]?.id as string, token);
}

async function startPrism(...options: string[]): Promise<[Load, Reply]> {
  const { id } = JSON.parse(readFileSync(bundlePath('inopay'), 'utf8')).components.examples.RoutedOrder.value;
  const origin = await startServer([PROGRAMS.prism, 'mock', bundlePath('inopay'), ...options, '--port']);
  return readOrder(origin, id, 'fake');
}

/** In MB, oldest first. */
async function memoryOverAMinute(): Promise<{ live: number[]; resident: number[] }> {
  const log = join(emptyFolder('memory'), 'readings');
  const logger = new URL(`../subjects/log-memory.js?${encodeURIComponent(log)}`, import.meta.url);
  const read = await startSandbox(['--expose-gc', '--import', logger.href]);
  await applyLoad(...read, SETTLING_SECONDS);
  writeFileSync(log, '');
  await applyLoad(...read, 60);
  const lines = readFileSync(log, 'utf8').trim().split('\n');
  const readings: NodeJS.MemoryUsage[] = lines.map((line) => JSON.parse(line));
  assert(readings.length >= 2 * READINGS_COMPARED, 'The sandbox logged too few readings');
  return {
    live: readings.map(({ heapUsed, external }) => (heapUsed + external) / 1e6),
    resident: readings.map(({ rss }) => rss / 1e6),
  };
}

export const sandbox: Row = {
  title: 'reading one Inopay order',
  async measure(rounds) {
    const samples = await interleave(rounds * TURNS_PER_ROUND, {
      ours: await warmUp(...(await startSandbox())),
      Prism: await warmUp(...(await startPrism())),
      'Prism, with its log off': await warmUp(...(await startPrism('--verboseLevel', 'silent'))),
    });
    const { live, resident } = await memoryOverAMinute();
    const [first, last] = [live.slice(0, READINGS_COMPARED), live.slice(-READINGS_COMPARED)];
    return {
      figures: [
        ...figures('requests/s', samples),
        ...figures('MB', {
          'our live memory, as a minute of reads starts': first,
          'our live memory, as it ends': last,
          'our resident memory, throughout': resident,
        }),
      ],
      targets: [
        atLeast('Ours over Prism', ratio(samples.ours, samples.Prism), 10),
        atMost('Live memory at the end over the start', ratio(last, first), 1.05),
      ],
    };
  },
};
