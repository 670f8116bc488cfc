import { createFetchClient as baynoy } from '@paycontracts/apis/baynoy/fetch';
import { createFetchClient as bbpay } from '@paycontracts/apis/bbpay/fetch';
import { createFetchClient as cake } from '@paycontracts/apis/cake-merchant/fetch';
import { createFetchClient as inopay } from '@paycontracts/apis/inopay/fetch';
import { createFetchClient as paylony } from '@paycontracts/apis/paylony/fetch';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openLedger, PROVIDERS } from '../testing/ledgers.js';
import { cutOff, dropped, json, onFakeClock, refused, sleep, stalled, typed } from '../testing/replies.js';
import { stubClient } from '../testing/stub.js';

const SEED = 20300115;
const WRITES_PER_API = 2000;
const WORKERS = 25;
const TIMEOUT_MS = 1000;
const TWINS = { baynoy, bbpay, cake, inopay, paylony };

/** Lehmer's generator. */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const before = (fault) => () => fault();
const after = (fault) => (deliver) => deliver() && fault();
const FAULTS = [
  before(refused),
  before(dropped),
  after(dropped),
  before(stalled),
  after(stalled),
  // The request arrives when the client has given up on it.
  (deliver) => sleep(TIMEOUT_MS + 300).then(deliver),
  before(() => json({}, 429, { 'retry-after': '1' })),
  before(() => json({}, 403)),
  before(() => json({}, 503)),
  after(() => json({}, 500)),
  after(() => typed('text/html', '<h1>Gateway timeout</h1>', 504)),
  after(cutOff()),
  after(() => json('{"id":')),
];

function faultyFetch(ledger, random) {
  return async (request) => {
    const text = await request.text();
    const deliver = () => ledger.serve(request, text);
    await sleep(random() < 0.5 ? 20 : 100);
    return random() < 0.4 ? FAULTS[Math.floor(random() * FAULTS.length)](deliver) : deliver();
  };
}

/** Sends the writes, and gives what the caller was told of each beside what the ledger holds. */
async function run(api, count, wrapFetch = (fetch) => fetch) {
  const provider = PROVIDERS[api];
  const random = seeded(SEED);
  const jitter = vi.spyOn(Math, 'random').mockImplementation(seeded(SEED + 1));
  // Signing leaves the event loop, which would let the fake clock run ahead by chance. It is tested elsewhere.
  const key = vi.spyOn(crypto.subtle, 'importKey').mockResolvedValue({});
  const sign = vi.spyOn(crypto.subtle, 'sign').mockResolvedValue(new ArrayBuffer(64));
  onTestFinished(() => [jitter, key, sign].forEach((spy) => void spy.mockRestore()));

  const ledger = openLedger(provider);
  const options = { fetch: wrapFetch(faultyFetch(ledger, random)), timeoutMs: TIMEOUT_MS, retryDelayMs: 200 };
  const { client } = stubClient(api, [], options);
  const { client: twin } = stubClient(api, [], options, TWINS[api]);

  async function write(number) {
    const tag = `write-${number}`;
    // One write in ten has the reference and amount of one that is under way or just over.
    const body = provider.body(tag, `order-${random() < 0.1 ? number - 1 - Math.floor(random() * 60) : number}`);
    const controller = new AbortController();
    const { signal } = controller;
    if (random() < 0.05) setTimeout(() => controller.abort(), random() * 400);
    try {
      if (number % 5 > 0) {
        const { data, recovered } = await client[provider.method]({ body }, { signal }).withResponse();
        return { tag, told: recovered ? 'recovered' : 'done', recordTag: provider.tagOf(data) };
      }
      const { data, error } = await twin.POST(provider.path, { body, signal });
      return error
        ? { tag, told: 'failed' }
        : { tag, told: 'done', recordTag: provider.tagOf(data.data ?? data.result ?? data) };
    } catch (error) {
      expect(error.name).toMatch(/^(OutcomeUnknown|Api|Network|Abort)Error$/);
      return { tag, told: error.name === 'OutcomeUnknownError' ? 'unknown' : 'failed' };
    }
  }

  const outcomes = [];
  let started = 0;
  async function work() {
    while (started < count) outcomes.push(await write(started++));
  }
  await onFakeClock(async () => {
    await Promise.all(Array.from({ length: WORKERS }, work));
    await sleep(10 * TIMEOUT_MS);
  });
  return outcomes.map((outcome) => ({
    ...outcome,
    arrivals: ledger.arrivals.get(outcome.tag) ?? 0,
    effects: ledger.effects.get(outcome.tag) ?? 0,
  }));
}

test.each(Object.keys(PROVIDERS))(`${WRITES_PER_API} writes to %s through a bad connection`, async (api) => {
  const outcomes = await run(api, WRITES_PER_API);
  const told = (...words) => outcomes.filter((outcome) => words.includes(outcome.told));
  const hasKey = !PROVIDERS[api].list;

  expect(outcomes).toHaveLength(WRITES_PER_API);
  expect(
    outcomes.filter(({ effects }) => effects > 1),
    'took effect twice',
  ).toEqual([]);
  expect(
    told('failed').filter(({ effects }) => effects > 0),
    'took effect, but failed',
  ).toEqual([]);
  const isAnothers = ({ tag, recordTag, effects }) => effects === 0 || recordTag !== tag;
  expect(told('done', 'recovered').filter(isAnothers), "succeeded with another's record").toEqual([]);
  const resent = outcomes.filter(({ arrivals }) => arrivals > 1);
  if (!hasKey) expect(resent, 'arrived twice without a key').toEqual([]);

  // A client that called everything unknown would pass the checks above.
  expect(told('done', 'recovered').length).toBeGreaterThan(0.7 * WRITES_PER_API);
  expect((hasKey ? resent : told('recovered')).length).toBeGreaterThan(0.08 * WRITES_PER_API);
  expect(told('failed')).not.toEqual([]);
  expect(new Set(told('unknown').map(({ effects }) => effects))).toEqual(new Set([0, 1]));
});

test('the ledger catches a transport that retries blindly', async () => {
  const blindly = (fetch) => (request) => fetch(request.clone()).catch(() => fetch(request));
  const outcomes = await run('bbpay', 200, blindly);
  expect(outcomes.filter(({ effects }) => effects > 1)).not.toEqual([]);
});
