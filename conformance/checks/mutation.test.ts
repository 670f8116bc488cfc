import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { createSandbox } from '../../sandbox/index.js';
import { failuresOf } from '../run/results.js';
import { inFrontOf } from '../testing/fault.js';
import { apiNamed, failuresUnder } from '../testing/fault-runs.js';
import { FAULTS } from '../testing/faults/index.js';
import { runConform, saved, serveSandbox } from '../testing/served.js';

function expectBlame(failures, { family, also = [] }) {
  expect(failures.map((each) => each.family)).toContain(family);
  expect(failures.filter((each) => ![family, ...also].includes(each.family))).toEqual([]);
}

describe.each([...new Set(FAULTS.map(({ family }) => family))])('%s', (family) => {
  const faults = FAULTS.filter((fault) => fault.family === family);

  test('has faults in at least four APIs', () => {
    expect(new Set(faults.map(({ api }) => api)).size).toBeGreaterThanOrEqual(4);
  });

  // `npm run conform:faults` runs them all.
  for (const fault of faults.filter((_, index) => index % 4 === 0)) {
    test(`${fault.api} ${fault.operation}: ${fault.name}`, async () => expectBlame(await failuresUnder(fault), fault));
  }
});

test('a whole run against a URL blames the faulty operation alone', async () => {
  const fault = FAULTS.find(({ name }) => name === 'a replay gives the stored reply but orders again');
  const [api, sandbox] = [await apiNamed('inopay'), await createSandbox('inopay')];
  const wrap = (next) => inFrontOf(next, fault, api, sandbox.credentials);
  const { url, credentials, controlUrl } = await serveSandbox('inopay', wrap);
  const report = saved('', 'report.json');
  const flags = {
    url,
    credentials: saved({ ...credentials, controlUrl }),
    allowWrites: true,
    budget: 0,
    report: [report],
  };

  expect((await runConform(['inopay'], flags)).code).toBe(1);
  const failures = failuresOf(JSON.parse(readFileSync(report, 'utf8')).suites[0].results);
  expectBlame(failures, fault);
  expect(new Set(failures.map(({ operation }) => operation))).toEqual(new Set(['createOrder']));
});
