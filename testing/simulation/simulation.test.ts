import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, scratchFolder } from '../fixture.js';
import { simulate, tally } from './simulate.js';
import { WRITES } from './writes.js';

const GENERATED = join(projectRoot, 'generated');

test('writes through faults on every side take effect at most once', async () => {
  const jobs = [...(await simulate(GENERATED, 1)), ...(await simulate(GENERATED, 2))];
  expect(jobs.filter(({ violation }) => violation)).toEqual([]);
  // A client that called everything unknown would pass the check above.
  const totals = tally(jobs);
  for (const { method } of WRITES) {
    const { done, failed, unknown } = totals[method];
    expect([method, done > failed + unknown, failed > 0, unknown > 0]).toEqual([method, true, true, true]);
  }
});

test.for([
  [
    'a lost body is an absent one',
    'server/input/body-bytes.ts',
    /if \(isDropped\b/,
    'if (false && isDropped',
    'another amount moved',
  ],
  [
    'any throw frees the key',
    'server/runner.ts',
    'retryable = error instanceof Refusal &&',
    'retryable =',
    'it took effect twice',
  ],
  [
    "a proxy's refusal settles a doubt",
    'client/recovery/verdict.ts',
    'if (!isProviders) return',
    'if (false) return',
    'it happened, and was reported as failed',
  ],
])('it fails when %s', async ([, file, right, wrong, violation]) => {
  const copy = scratchFolder();
  cpSync(GENERATED, copy, { recursive: true });
  const path = join(copy, '_runtime', file);
  const source = readFileSync(path, 'utf8');
  expect(source).toMatch(right);
  writeFileSync(path, source.replace(right, wrong));
  // A seed meets the rarest of these about once, and any new `await` in the runtime deals every seed anew.
  const found = new Set();
  for (let seed = 1; seed <= 15 && !found.has(violation); seed++) {
    for (const job of await simulate(copy, seed)) found.add(job.violation);
  }
  expect(found).toContain(violation);
});
