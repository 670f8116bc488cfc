import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, scratchFolder } from '../../testing/fixture.js';
import { findProject } from '../pipeline/project/index.js';
import { FORMATS } from './formats.js';
import { diff } from './index.js';
import { repository } from './testing/repository.js';
import { isNewMajor } from './versions.js';

const ROOT_FILE = `openapi: 3.1.0
info: {title: Split, version: 1.0.0}
paths:
  /item:
    get:
      operationId: getItem
      responses:
        '200': {description: Done, content: {application/json: {schema: {$ref: 'my parts/Item.yaml'}}}}
`;
const ITEM = 'type: object\nproperties:\n  id: {type: string}\n';
const splitRepository = () =>
  repository({ 'api/split.yaml': ROOT_FILE, 'api/my parts/Item.yaml': `${ITEM}  total: {type: number}\n` });

function run(cwd, ...args) {
  return spawnSync(process.execPath, [join(projectRoot, 'bin/paycontracts.js'), 'diff', ...args], {
    cwd,
    encoding: 'utf8',
  });
}

test('the command reads each file as the ref had it, names the place and exits 1 on a break', () => {
  const { folder, write, git } = splitRepository();
  write('api/my parts/Item.yaml', ITEM);
  const state = String(git('status', '--porcelain'));
  const { status, stdout } = run(folder, 'main', 'api/split.yaml');
  expect(stdout).toContain('BREAKS  Property `total` of `Item` was removed.');
  expect(stdout).toContain('getItem at main:api/my parts/Item.yaml:4:');
  expect(status).toBe(1);
  expect(String(git('status', '--porcelain'))).toBe(state);

  write('api/split.yaml', ROOT_FILE.replace('1.0.0', '2.0.0'));
  const announced = run(join(folder, 'api'), 'main', 'split.yaml', '--format', 'json');
  expect(JSON.parse(announced.stdout)).toMatchObject({ fails: false, apis: [{ changes: [{ impact: 'breaking' }] }] });
  expect(announced.status).toBe(0);
});

test('a file saved with CRLF and a BOM, and reached through a link, has not changed', async () => {
  const { folder, write } = splitRepository();
  write('api/split.yaml', `\uFEFF${ROOT_FILE.replaceAll('\n', '\r\n')}`);
  const link = join(scratchFolder(), 'link');
  symlinkSync(folder, link);
  expect(await diff('HEAD', { apis: [join(link, 'api/split.yaml')] })).toMatchObject([{ status: 'unchanged' }]);
});

test.each(['no-such-branch', '--output=x', 'HEAD:api'])('refuses the ref %s', async (ref) => {
  const apis = [join(splitRepository().folder, 'api/split.yaml')];
  await expect(diff(ref, { apis })).rejects.toThrow('knows no commit named');
});

test('says so when the old version is the broken one', async () => {
  const { write } = repository({ 'split.yaml': ROOT_FILE });
  write('my parts/Item.yaml', ITEM);
  await expect(diff('HEAD', { apis: [write('split.yaml', ROOT_FILE)] })).rejects.toThrow(
    /^As HEAD had it, .*split.yaml:8:.*HEAD has no such file/,
  );
});

test('finds an API that was changed, one that was added and one that was removed', async () => {
  const { folder, write } = repository({ 'specs/old/openapi.yaml': ROOT_FILE }, (top) =>
    cpSync(join(projectRoot, 'specs/inopay'), join(top, 'specs/inopay'), { recursive: true }),
  );
  rmSync(join(folder, 'specs/old'), { recursive: true });
  write('specs/new/openapi.yaml', 'openapi: 3.1.0\ninfo: {title: New, version: "1"}\npaths: {}\n');
  const root = readFileSync(join(folder, 'specs/inopay/openapi.yaml'), 'utf8');
  write('specs/inopay/openapi.yaml', root.replace('ttlSeconds: 86400', 'ttlSeconds: 60'));
  expect(await diff('HEAD', { project: findProject(folder) })).toMatchObject([
    { api: 'inopay', fails: true, changes: [{ rule: 'idempotency-changed' }] },
    { api: 'new', status: 'added', fails: false },
    { api: 'old', status: 'removed', fails: true },
  ]);
});

test.each([
  ['2026-05-27', '2026-11-01', true],
  ['2026-05-27', '2026-05-27', false],
  ['9.1.0', '10.0.0', true],
  ['0.1.0', '0.2.0', false],
  ['unversioned', '1', true],
])('%s to %s is a new major version: %s', (before, after, expected) => {
  expect(isNewMajor(before, after)).toBe(expected);
});

test('text from a document stays text in a terminal and in Markdown', () => {
  const message = 'Property `a|b` is <img src=x> [x](https://example.test) @team\n# \u001b[2J';
  const change = { impact: 'breaking', rule: 'x', message, affects: [], place: 'a.yaml:1:1' };
  const diffs = [{ api: 'a', status: 'changed', versions: {}, changes: [change], fails: true }];
  expect(FORMATS.terminal('main', diffs)).toContain('@team\\u000a# \\u001b[2J');
  expect(FORMATS.markdown('main', diffs).split('\n').at(-1)).toBe(
    '| **Breaks** | Property `a\\|b` is \\<img src=x\\> \\[x\\](https:<!-- -->//example.test) @<!-- -->team\\\\u000a\\# \\\\u001b\\[2J |  | `a.yaml:1:1` |',
  );
});
