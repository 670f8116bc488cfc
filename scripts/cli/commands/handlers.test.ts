import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Command } from 'commander';
import { beforeEach, expect, test, vi } from 'vitest';
import { typeErrors } from '../../../testing/compile.js';
import { casePath, generateFixture, scratchFolder } from '../../../testing/fixture.js';
import { HEAD, workspace } from '../../testing/workspace.js';
import register from './handlers.js';

function run(...args) {
  const program = new Command();
  register(program);
  return program.parseAsync(['handlers', ...args], { from: 'user' });
}

beforeEach(() => {
  vi.spyOn(console, 'log').mockImplementation(() => {});
});

test('the starter accepts no credential and answers 501', async () => {
  const out = join(scratchFolder(), 'src', 'handlers.ts');
  await run('cake-merchant', '--out', out);
  const { app, handlers } = await import(out);
  expect(Object.keys(handlers)).toHaveLength(43);
  expect((await app.request('/api/charges', { headers: { 'x-api-key': 'fake' } })).status).toBe(401);
  const open = await app.request('/api/charges/00000000-0000-4000-8000-000000000000/public');
  expect(await open.json()).toEqual({ error: 'getPublicCharge is not implemented' });
});

test('starters compile, for our APIs and for any document', async () => {
  const folder = scratchFolder();
  const files = [join(folder, 'inopay.ts')];
  await run('inopay', '--out', files[0]);
  for (const name of ['security-alternatives', 'name-collisions', 'webhooks-only']) {
    const { dir } = await generateFixture(casePath(name));
    files.push(join(folder, `${name}.ts`));
    await run(casePath(name), '--generated', dirname(dir), '--out', files.at(-1));
  }
  expect(typeErrors(files)).toEqual([]);
});

test('the starter follows an overlay, and a warning says when its import is not there', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const { path, read } = workspace({
    'a.yaml': `${HEAD}paths: {/a: {get: {operationId: vendorName}}}`,
    'names.yaml': `overlay: 1.0.0
info: {title: Names, version: '1'}
actions: [{target: "$.paths['/a'].get", update: {operationId: ourName}}]`,
  });
  await run(path('a.yaml'), '--overlay', path('names.yaml'), '--generated', path('none'), '--out', path('h.ts'));
  expect(read('h.ts').match(/async \w+Name/g)).toEqual(['async ourName']);
  expect(warn).toHaveBeenCalledWith(expect.stringMatching(/none.a, which is not there/));
});

test('a file that exists is never overwritten', async () => {
  const out = join(scratchFolder(), 'handlers.ts');
  writeFileSync(out, 'mine');
  await expect(run('inopay', '--out', out)).rejects.toThrow(/handlers\.ts already exists and was left as it is/);
  await expect(run('inopay', '--out', join(out, 'below.ts'))).rejects.toThrow(/Cannot write .*a file stands/);
  expect(readFileSync(out, 'utf8')).toBe('mine');
});
