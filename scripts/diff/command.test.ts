import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../../testing/fixture.js';
import { findProgram } from '../../testing/programs.js';
import { findProject } from '../pipeline/project/index.js';
import { diff, diffFiles } from './index.js';
import { documentWith, json, ref } from './testing/compare.js';
import { repository } from './testing/repository.js';

const limited = (maximum) =>
  documentWith({ requestBody: json(ref('Amount')) }, { Amount: { type: 'integer', maximum } });
const LOWERED = '`maximum` of `Amount` was `9` and is `5`.';
const config = (...lines) => `version: 1\napis:\n${lines.map((line) => `  ${line}\n`).join('')}`;

function run(cwd, args, env) {
  const command = [join(projectRoot, 'bin/paycontracts.js'), 'diff', ...args];
  return spawnSync(process.execPath, command, { cwd, encoding: 'utf8', env: { ...process.env, ...env } });
}

test('compares two files without git, shows the witness and annotates a pull request', () => {
  const { folder } = repository({ 'old.json': limited(9), 'new one.json': limited(5) });
  const env = { PATH: '', GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: folder };
  const { status, stdout, stderr } = run(folder, ['old.json', 'new one.json'], env);
  expect(stdout).toContain(`BREAKS  ${LOWERED}\n          Now refused as the request body of pay: \`6\``);
  expect(stderr).toMatch(/^::error file=new one.json,line=\d+,col=\d+,title=.*::`maximum`/);
  expect(status).toBe(1);
});

test('an accepted break passes, and an entry that no longer applies is noted', async () => {
  const entries = [
    { change: LOWERED, reason: 'Nobody sent more than 5.' },
    { api: 'new', change: 'Something older.', reason: 'It was fine.' },
  ];
  const accepted = { 'paycontracts.accepted.yaml': { version: 1, accepted: entries } };
  const { folder, write } = repository({ 'old.json': limited(9), 'new.json': limited(5), ...accepted });
  const compare = () => diffFiles(join(folder, 'old.json'), join(folder, 'new.json'), { project: findProject(folder) });
  expect(await compare()).toMatchObject([
    {
      fails: false,
      changes: [{ impact: 'breaking', accepted: 'Nobody sent more than 5.' }],
      staleAcceptances: [{ change: 'Something older.', place: expect.stringContaining('accepted.yaml:8:') }],
    },
  ]);
  write('new.json', limited(4));
  expect(await compare()).toMatchObject([{ fails: true, staleAcceptances: { length: 2 } }]);
});

test.each([
  ['accepted: []', /a.yaml:1:1: .*needs `version: 1`/],
  ['version: 1\naccepted:\n  - change: x', /a.yaml:3:\d+: .*needs its `reason`/],
  ['version: 1\naccepted:\n  - {change: x, reson: y}', /Did you mean reason/],
])('refuses the accepted changes %j', async (text, message) => {
  const { write } = repository({ 'a.json': limited(9) });
  const file = write('a.json', limited(9));
  await expect(diffFiles(file, file, { accept: write('a.yaml', text) })).rejects.toThrow(message);
});

test("in a workspace's subfolder, reads the config as the ref had it", async () => {
  const at = 'packages/my shop';
  const { folder, write } = repository({
    [`${at}/paycontracts.yaml`]: config('pay: {spec: a b.json}', 'till: {spec: till.json}'),
    [`${at}/a b.json`]: limited(9),
    [`${at}/till.json`]: limited(9),
  });
  rmSync(join(folder, at, 'a b.json'));
  write(`${at}/moved/pay.json`, limited(5));
  write(`${at}/paycontracts.yaml`, config('pay: {spec: moved/pay.json}', 'desk: {spec: till.json}'));
  expect(await diff('HEAD', { project: findProject(join(folder, at)) })).toMatchObject([
    { api: 'pay', fails: true, changes: [{ message: LOWERED }] },
    { api: 'desk', fails: false },
    { api: 'till', status: 'removed', fails: true },
  ]);
});

test('an overlay that is new since the ref counts as a change to a bundled API', async () => {
  const { folder, write } = repository({ 'paycontracts.yaml': config('inopay: {}') });
  const actions = [{ target: "$.paths['/webhooks/endpoints']", remove: true }];
  write('o.json', { overlay: '1.0.0', info: { title: 'Less', version: '1' }, actions });
  write('paycontracts.yaml', config('inopay: {overlays: [o.json]}'));
  expect(await diff('HEAD', { project: findProject(folder) })).toMatchObject([
    { changes: [{ rule: 'operation-removed' }] },
  ]);
});

test('reads a document of many files with a few git processes', () => {
  const names = Array.from({ length: 40 }, (_, at) => `parts/${at}.json`);
  const parts = Object.fromEntries(names.map((name) => [name, { type: 'string' }]));
  const { folder, write } = repository({
    'api.json': documentWith({ requestBody: json({ anyOf: names.map(($ref) => ({ $ref })) }) }),
    ...parts,
  });
  chmodSync(write('bin/git', `#!/bin/sh\necho >> "$GIT_CALLS"\nexec "${findProgram('git')}" "$@"\n`), 0o755);
  const env = { PATH: join(folder, 'bin') + delimiter + process.env.PATH, GIT_CALLS: join(folder, 'calls') };
  expect(run(folder, ['HEAD', 'api.json'], env).stdout).toContain('api: no change');
  expect(readFileSync(env.GIT_CALLS, 'utf8').length).toBeLessThan(6);
});
