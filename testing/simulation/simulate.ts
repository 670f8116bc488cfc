/** Runs jobs through real clients and servers on a simulated clock, and compares what they were told with the ledger. */
import { createHmac } from 'node:crypto';
import { join } from 'node:path';
import { sleep } from '../../templates/runtime/client/testing/replies.js';
import { onSimulatedClock } from './clock.js';
import { faultyFetch, TIMEOUT_MS } from './network.js';
import { startProvider } from './provider.js';
import { createWorld } from './world.js';
import { CLIENT_OPTIONS, WRITES } from './writes.js';

export const ROUND = 1000;
const WORKERS = 20;
const RUNS_OF_A_JOB = 4;
const PAST_THE_KEYS_LIFE_MS = 30 * 3_600_000;

/** @param generated The folder of the generated code under test. */
export async function simulate(generated, seed) {
  const world = createWorld(seed);
  const { createMemoryStorage } = await import(join(generated, '_runtime/client/journal/storage.ts'));
  const journalRows = world.unreliable(createMemoryStorage());
  const apis = {};
  for (const api of Object.keys(CLIENT_OPTIONS)) {
    const entries = ['index', 'journal', 'server'].map((entry) => import(join(generated, api, `${entry}.ts`)));
    const [{ createClient }, { createJournal }, server] = await Promise.all(entries);
    apis[api] = { createClient, createJournal, servers: startProvider(api, server, world) };
  }

  /** A client with its own memory. Once killed, it reaches neither the network nor the journal. */
  function startProcess({ write, isJournaled }) {
    const { createClient, createJournal, servers } = apis[write.api];
    const process = { isAlive: true };
    const mortal =
      (act) =>
      (...args) =>
        process.isAlive ? act(...args) : Promise.reject('killed');
    const storage = Object.fromEntries(Object.entries(journalRows).map(([name, act]) => [name, mortal(act)]));
    process.journal = isJournaled ? createJournal(storage) : undefined;
    process.client = createClient({
      ...CLIENT_OPTIONS[write.api],
      baseUrl: 'http://127.0.0.1',
      fetch: mortal(faultyFetch(servers, world)),
      journal: process.journal,
      timeoutMs: TIMEOUT_MS,
      hooks: { onWarning() {} },
    });
    return process;
  }

  async function call(process, { write, tag, reference, isJournaled }) {
    const options = isJournaled || write.isKeyed ? { idempotencyKey: tag } : {};
    try {
      const data = await process.client[write.method](write.input(tag, reference), options);
      return data.tag === tag ? 'done' : "another's record";
    } catch (error) {
      if (error.name === 'OutcomeUnknownError') return 'unknown';
      if (/^(Api|Network)Error$/.test(error.name)) return 'failed';
      throw error;
    }
  }

  async function kill(process) {
    await sleep(world.between(0, 150));
    process.isAlive = false;
    return 'unknown';
  }

  /** As a queue would: run the job again after a kill or an unknown outcome, and believe any other answer. */
  async function runJob(job) {
    let process = startProcess(job);
    for (let run = 1; ; run++) {
      const ends = [call(process, job)];
      if (job.isJournaled && world.chance(0.1)) ends.push(kill(process));
      const told = await Promise.race(ends);
      if (told !== 'unknown' || run === RUNS_OF_A_JOB || !(job.isJournaled || job.write.isKeyed)) return told;
      await sleep(job.isJournaled && world.chance(0.02) ? PAST_THE_KEYS_LIFE_MS : world.between(0, 15_000));
      // Without a journal, only the process that met the doubt knows of it.
      if (job.isJournaled) process = startProcess(job);
    }
  }

  /** An operator asks the provider about each unsettled write, and the job then runs once more. */
  async function settleAll() {
    for (const { createJournal } of Object.values(apis)) {
      const journal = createJournal(journalRows);
      for (const { key } of await journal.listUnsettled()) {
        await journal.settle(key, { happened: world.ledger.amountsOf(key).length > 0, data: { tag: key } });
      }
    }
    for (const job of jobs) {
      if (job.isJournaled && job.told.includes('unknown')) job.settledAs = await call(startProcess(job), job);
    }
  }

  const jobs = Array.from({ length: ROUND }, (_, number) => {
    const isJournaled = world.chance(0.7);
    // One journaled write in ten has the reference and amount of one that is under way or just over.
    const order = isJournaled && world.chance(0.1) ? number - WRITES.length * world.between(1, 5) : number;
    const reference = `${isJournaled ? 'order' : 'plain'}-${order}`;
    return {
      write: WRITES[number % WRITES.length],
      tag: String(number).padStart(32, 'j'),
      reference,
      isJournaled,
      told: [],
    };
  });
  const queue = [...jobs];
  const work = async () => {
    for (let job = queue.shift(); job; job = queue.shift()) {
      const runners = job.isJournaled && world.chance(0.15) ? [job, job] : [job];
      job.told = await Promise.all(runners.map(runJob));
    }
  };

  await withSeededPlatform(world, async () => {
    await Promise.all(Array.from({ length: WORKERS }, work));
    await sleep(600_000);
    world.isCalm = true;
    await settleAll();
  });
  return jobs.map((job) => ({ ...job, method: job.write.method, violation: violationOf(job, world.ledger) }));
}

/** Counts what the jobs of each method were told, before an operator stepped in. */
export function tally(jobs, totals = {}) {
  for (const { method, told } of jobs) {
    totals[method] ??= { done: 0, failed: 0, unknown: 0 };
    totals[method][['done', 'unknown', 'failed'].find((word) => told.includes(word)) ?? 'done']++;
  }
  return totals;
}

function violationOf({ write, tag, told, settledAs }, ledger) {
  const amounts = ledger.amountsOf(tag);
  const words = settledAs ? [...told, settledAs] : told;
  if (amounts.length > 1) return 'it took effect twice';
  if (amounts.some((amount) => amount !== write.amount)) return 'another amount moved';
  if (words.includes("another's record")) return "it was given another write's record";
  if (words.includes('done') && amounts.length === 0) return 'it was reported as done, and did not happen';
  if (!words.includes('done') && !told.includes('unknown') && amounts.length > 0)
    return 'it happened, and was reported as failed';
  if (settledAs && (settledAs === 'done') !== amounts.length > 0) return 'it was wrong after it was settled';
  return settledAs === 'unknown' ? 'it could not be settled' : undefined;
}

/** Seeds the client's jitter, and signs without leaving the event loop, which would let the clock run ahead by chance. */
async function withSeededPlatform(world, work) {
  const { random } = Math;
  Math.random = world.random;
  Object.assign(crypto.subtle, {
    importKey: async (_, bytes, { hash }) => ({ bytes, hash }),
    sign: async (_, { bytes, hash }, message) => createHmac(hash.replace('-', ''), bytes).update(message).digest(),
  });
  try {
    await onSimulatedClock(work);
  } finally {
    Math.random = random;
    for (const name of ['importKey', 'sign']) Reflect.deleteProperty(crypto.subtle, name);
  }
}
