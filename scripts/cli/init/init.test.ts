import { execFileSync } from 'node:child_process';
import { relative } from 'node:path';
import { load } from 'js-yaml';
import { expect, it } from 'vitest';
import { lint } from '../../pipeline/lint.js';
import { findProject } from '../../pipeline/project/index.js';
import { HEAD, TILL, workspace } from '../../testing/workspace.js';
import { init } from './index.js';

const overlay = (more = '') => `overlay: 1.0.0\n${more}info: {title: O, version: "1"}\nactions: []`;

function initialised(files, { folder = '', github = false } = {}) {
  const space = workspace(files);
  execFileSync('git', ['init', '--quiet'], { cwd: space.path('') });
  init({ root: space.path(folder), github, reporter: space.options().reporter });
  const paths = ({ file, overlays = [] }) => [file, ...overlays].map((path) => relative(space.path(folder), path));
  return { space, apis: Object.fromEntries(findProject(space.path(folder)).apis.map((api) => [api.name, paths(api)])) };
}

it('finds and names documents wherever a project keeps them, with their overlays', () => {
  const { apis } = initialised({
    'specs/ledger/openapi.yaml': ': [',
    'services/cards/src/main/resources/swagger.yaml': TILL,
    'docs/api/openapi.yaml': TILL,
    'docs/api/openapi.json': '{"openapi": "3.1.0"}',
    'openapi/007 #1.yaml': TILL,
    'vendor/acme.yaml': TILL,
    'vendor/acme.overlay.yaml': overlay(),
    'patches/one.yaml': overlay('extends: ../docs/api/openapi.yaml\n'),
  });
  expect(apis).toEqual({
    ledger: ['specs/ledger/openapi.yaml'],
    cards: ['services/cards/src/main/resources/swagger.yaml'],
    till: ['docs/api/openapi.yaml', 'patches/one.yaml'],
    '007 -1': ['openapi/007 #1.yaml'],
    acme: ['vendor/acme.yaml', 'vendor/acme.overlay.yaml'],
  });
});

it('passes over libraries of components, copies and what git ignores, and keeps an earlier output folder', () => {
  const { apis, space } = initialised({
    'pay.yaml': TILL,
    'common.yaml': `${HEAD}paths: {}`,
    'node_modules/x/openapi.yaml': TILL,
    'src/api/.paycontracts.json': '{}',
    'src/api/pay/openapi.json': '{}',
    'tmp/openapi.yaml': TILL,
    '.gitignore': 'tmp',
  });
  expect([apis, load(space.read('paycontracts.yaml')).out]).toEqual([{ pay: ['pay.yaml'] }, 'src/api']);
});

it('says so when it cannot place an overlay', () => {
  const { space } = initialised({ 'a.yaml': TILL, 'b.yaml': TILL, 'fixes.yaml': overlay() });
  expect(space.lines).toContainEqual(expect.stringContaining('cannot tell which API fixes.yaml is for'));
});

it('writes a starter in which lint finds nothing', async () => {
  const { space } = initialised({});
  await lint(space.options());
  expect(space.lines.at(-1)).toBe('payments: no problems');
});

it('overwrites nothing', () => {
  const files = { 'paycontracts.yaml': 'version: 1', '.github/workflows/paycontracts.yml': 'Mine' };
  const { space } = initialised(files, { github: true });
  expect(Object.keys(files).map(space.read)).toEqual(Object.values(files));
});

it("puts a subfolder's workflow at the top, with the workspace's package manager", () => {
  const files = { 'pnpm-lock.yaml': '', 'my apps/pay/openapi.yaml': TILL };
  const { space } = initialised(files, { folder: 'my apps/pay', github: true });
  const { defaults, jobs } = load(space.read('.github/workflows/paycontracts-my-apps-pay.yml'));
  expect(defaults.run['working-directory']).toBe('my apps/pay');
  expect(jobs.contracts.steps.find(({ name }) => name === 'Install')['working-directory']).toBe('.');
  const commands = jobs.contracts.steps.flatMap(({ run = '' }) => /pnpm exec paycontracts (\w+)/.exec(run)?.[1] ?? []);
  expect(commands).toEqual(['lint', 'check', 'diff', 'docs']);
});
