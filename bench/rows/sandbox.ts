import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@paycontracts/apis/inopay';
import { Order } from '@paycontracts/apis/inopay/validators';
import { applyLoad, type Load, type Reply, requestsPerSecond, sendOnce } from '../load.js';
import { bundlePath, emptyFolder, PROGRAMS } from '../places.js';
import { withServer } from '../programs.js';
import { atLeast, atMost, figures, type Row, ratio } from '../report.js';
import { interleave, namesOf } from '../rounds.js';

const SETTLING_SECONDS = 10;
const READINGS_COMPARED = 3;

type Use<Result> = (load: Load, expected: Reply) => Promise<Result>;

async function readOrder(url: string, id: string, token: string): Promise<[Load, Reply]> {
  const load = { url: `${url}/orders/${id}`, headers: { authorization: `Bearer ${token}` } };
  const reply = await sendOnce(load);
  assert.equal(reply.status, 200);
  assert.equal(Order.validate(JSON.parse(reply.text)).value?.id, id);
  return [load, reply];
}

function withSandbox<Result>(use: Use<Result>, nodeOptions: string[] = []): Promise<Result> {
  const file = join(emptyFolder('sandbox'), 'credentials.json');
  const command = [PROGRAMS.paycontracts, 'sandbox', 'inopay', '--no-rate-limits', '--credentials-out', file];
  return withServer([...nodeOptions, ...command, '--port'], async (origin) => {
    const url = `${origin}/v1`;
    // The file is written once it listens, and before its first reply.
    await createClient({ baseUrl: url }).listSgiPartners();
    const { clientId, clientSecret } = JSON.parse(readFileSync(file, 'utf8')).credentials[0].value;
    const { access_token: token } = await createClient({ baseUrl: url }).getAccessToken({
      body: { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret },
    });
    const { items } = await createClient({ baseUrl: url, auth: { oauth: token } }).listOrders();
    return use(...(await readOrder(url, items[0]?.id as string, token)));
  });
}

function withPrism<Result>(use: Use<Result>): Promise<Result> {
  const { id } = JSON.parse(readFileSync(bundlePath('inopay'), 'utf8')).components.examples.RoutedOrder.value;
  const command = [PROGRAMS.prism, 'mock', bundlePath('inopay'), '--verboseLevel', 'silent', '--port'];
  return withServer(command, async (origin) => use(...(await readOrder(origin, id, 'fake'))));
}

/** In MB, oldest first. */
async function memoryOverAMinute(): Promise<{ live: number[]; resident: number[] }> {
  const log = join(emptyFolder('memory'), 'readings');
  const logger = new URL(`../subjects/log-memory.js?${encodeURIComponent(log)}`, import.meta.url);
  const lines = await withSandbox(
    async (load, expected) => {
      await applyLoad(load, expected, SETTLING_SECONDS);
      writeFileSync(log, '');
      await applyLoad(load, expected, 60);
      return readFileSync(log, 'utf8').trim().split('\n');
    },
    ['--expose-gc', '--import', logger.href],
  );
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
    const subjects = { ours: withSandbox, Prism: withPrism };
    const samples = await interleave(rounds, namesOf(subjects), (name) => subjects[name](requestsPerSecond));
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
