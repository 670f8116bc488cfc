import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../../sandbox/index.js';
import { FAMILIES, failuresOf } from '../run/results.js';
import { runChecks } from '../run/run-checks.js';
import { sandboxTarget } from '../run/target.js';
import { inFrontOf } from '../testing/fault.js';
import { apiNamed, failuresUnder } from '../testing/fault-runs.js';
import { FAULTS } from '../testing/faults/index.js';
import { runConform, saved, serveSandbox } from '../testing/served.js';

const APIS = ['baynoy', 'inopay', 'paylony', 'bbpay', 'cake-merchant'];

function expectBlame(failures, { family, also = [] }) {
  expect(failures.map((each) => each.family)).toContain(family);
  expect(failures.filter((each) => ![family, ...also].includes(each.family))).toEqual([]);
}

describe.each(FAMILIES)('%s', (family) => {
  const faults = FAULTS.filter((fault) => fault.family === family);

  test('has faults in at least four APIs', () => {
    expect(new Set(faults.map(({ api }) => api)).size).toBeGreaterThanOrEqual(4);
  });

  for (const fault of faults) {
    test(`${fault.api} ${fault.operation}: ${fault.name}`, async () => expectBlame(await failuresUnder(fault), fault));
  }
});

// Seed 1 is the run with no arguments, in conform.test.ts.
test.each(APIS.flatMap((api) => [2, 3].map((seed) => [api, seed])))('%s is clean with seed %i', async (api, seed) => {
  const target = await sandboxTarget(() => createSandbox(api, { seed }));
  const results = await runChecks(await apiNamed(api), target, { seed });
  expect(failuresOf(results)).toEqual([]);
  expect(results.filter(({ outcome }) => outcome === 'passed').length).toBeGreaterThan(250);
});

test('a whole run against a URL blames the faulty operation alone', async () => {
  const fault = FAULTS.find(({ name }) => name === 'a replay gives the stored reply but orders again');
  const [api, sandbox] = [await apiNamed('inopay'), await createSandbox('inopay')];
  const wrap = (next) => inFrontOf(next, fault, api, sandbox.credentials);
  const { url, credentials, controlUrl } = await serveSandbox('inopay', wrap);
  const report = saved('', 'report.json');
  const flags = { url, credentials: saved({ ...credentials, controlUrl }), allowWrites: true, report: [report] };

  expect((await runConform(['inopay'], flags)).code).toBe(1);
  const failures = failuresOf(JSON.parse(readFileSync(report, 'utf8')).suites[0].results);
  expectBlame(failures, fault);
  expect(new Set(failures.map(({ operation }) => operation))).toEqual(new Set(['createOrder']));
});

test("the manual's table counts these faults", () => {
  const manual = readFileSync(new URL('../../docs/conformance.md', import.meta.url), 'utf8');
  expect(manual).toContain(`| All | ${FAULTS.length} | ${FAULTS.length} |`);
});
