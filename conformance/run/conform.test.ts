import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../../testing/fixture.js';
import { runConform, saved } from '../testing/served.js';

test('with a small budget, all five APIs pass against every target of our own', { timeout: 600_000 }, () => {
  const report = saved('', 'report.json');
  const command = [join(projectRoot, 'bin/paycontracts.js'), 'conform', '--budget', '30', '--report', report];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  const { suites } = JSON.parse(readFileSync(report, 'utf8'));
  expect(suites).toHaveLength(20);
  for (const { api, target, results } of suites) {
    const passed = results.filter(({ outcome }) => outcome === 'passed');
    expect(passed.length, `${api} against ${target}`).toBeGreaterThan(0);
    if (target !== 'prism') continue;
    const { paths } = JSON.parse(readFileSync(join(projectRoot, 'generated', api, 'openapi.json'), 'utf8'));
    const operations = Object.values(paths).flatMap((item) =>
      Object.values(item).flatMap((each) => each.operationId ?? []),
    );
    expect(passed.map(({ operation }) => operation)).toEqual(expect.arrayContaining(operations));
  }
});

test('a seed gives the same results again', async () => {
  const resultsOf = async () => {
    const report = saved('', 'report.json');
    await runConform(['inopay'], { target: ['sandbox'], seed: 5, budget: 20, report: [report] });
    return JSON.parse(readFileSync(report, 'utf8')).suites[0].results;
  };
  expect(await resultsOf()).toEqual(await resultsOf());
});

test.each([
  [['inopay'], { allowWrites: true }, '--allow-writes goes with --url'],
  [[], { url: 'http://127.0.0.1' }, '--url checks one API'],
  [['inopay'], { url: 'http://127.0.0.1' }, 'inopay needs credentials'],
  [['inopay'], { operation: ['getOrdr'] }, 'Did you mean getOrder?'],
  [['inopay'], { target: ['live'] }, '--target must be one of'],
])('refuses %j with %j', async (apis, flags, message) => {
  await expect(runConform(apis, flags)).rejects.toThrow(message);
});
