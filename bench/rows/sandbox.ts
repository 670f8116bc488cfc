import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createClient } from '@paycontracts/apis/inopay';
import { Order } from '@paycontracts/apis/inopay/validators';
import { applyLoad, type Load, type Reply, requestsPerSecond, sendOnce } from '../load.js';
import { bundlePath, emptyFolder, PROGRAMS } from '../places.js';
import { withServer } from '../programs.js';
import { atLeast, atMost, figures, type Row, ratio } from '../report.js';
import { interleave, namesOf } from '../rounds.js';

const SETTLING_SECONDS = 10;
const MEMORY_SAMPLES = 12;
const SECONDS_PER_SAMPLE = 5;
// The collector makes single readings rise and fall.
const SAMPLES_COMPARED = 3;

type Use<Result> = (load: Load, expected: Reply, pid: number) => Promise<Result>;

async function readOrder(url: string, id: string, token: string): Promise<[Load, Reply]> {
  const load = { url: `${url}/orders/${id}`, headers: { authorization: `Bearer ${token}` } };
  const reply = await sendOnce(load);
  assert.equal(reply.status, 200);
  assert.equal(Order.validate(JSON.parse(reply.text)).value?.id, id);
  return [load, reply];
}

function withSandbox<Result>(use: Use<Result>): Promise<Result> {
  const file = join(emptyFolder('sandbox'), 'credentials.json');
  const command = [PROGRAMS.paycontracts, 'sandbox', 'inopay', '--no-rate-limits', '--credentials-out', file];
  return withServer([...command, '--port'], async ({ origin, pid }) => {
    const url = `${origin}/v1`;
    // The file is written once it listens, and before its first reply.
    await createClient({ baseUrl: url }).listSgiPartners();
    const { clientId, clientSecret } = JSON.parse(readFileSync(file, 'utf8')).credentials[0].value;
    const { access_token: token } = await createClient({ baseUrl: url }).getAccessToken({
      body: { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret },
    });
    const { items } = await createClient({ baseUrl: url, auth: { oauth: token } }).listOrders();
    return use(...(await readOrder(url, items[0]?.id as string, token)), pid);
  });
}

function withPrism<Result>(use: Use<Result>): Promise<Result> {
  const { id } = JSON.parse(readFileSync(bundlePath('inopay'), 'utf8')).components.examples.RoutedOrder.value;
  const command = [PROGRAMS.prism, 'mock', bundlePath('inopay'), '--verboseLevel', 'silent', '--port'];
  return withServer(command, async ({ origin, pid }) => use(...(await readOrder(origin, id, 'fake')), pid));
}

async function residentMegabytes(pid: number): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(pid)]);
  return (Number(stdout) * 1024) / 1e6;
}

const memoryOverAMinute: Use<number[]> = async (load, expected, pid) => {
  await applyLoad(load, expected, SETTLING_SECONDS);
  const readings: number[] = [];
  while (readings.length < MEMORY_SAMPLES) {
    await applyLoad(load, expected, SECONDS_PER_SAMPLE);
    readings.push(await residentMegabytes(pid));
  }
  return readings;
};

export const sandbox: Row = {
  title: 'reading one Inopay order',
  async measure(rounds) {
    const subjects = { ours: withSandbox, Prism: withPrism };
    const samples = await interleave(rounds, namesOf(subjects), (name) => subjects[name](requestsPerSecond));
    const readings = await withSandbox(memoryOverAMinute);
    const [first, last] = [readings.slice(0, SAMPLES_COMPARED), readings.slice(-SAMPLES_COMPARED)];
    return {
      figures: [
        ...figures('requests/s', samples),
        ...figures('MB', { 'our memory, as a minute of reads starts': first, 'our memory, as it ends': last }),
      ],
      targets: [
        atLeast('Ours over Prism', ratio(samples.ours, samples.Prism), 10),
        atMost('Memory at the end over the start', ratio(last, first), 1.05),
      ],
    };
  },
};
