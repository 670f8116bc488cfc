import { renameSync, writeFileSync } from 'node:fs';
import { afterEach, expect, it, vi } from 'vitest';
import { edit, TILL, workspace } from '../testing/workspace.js';

vi.mock('node:fs', async (original) => {
  const fs = await original();
  return { ...fs, renameSync: vi.fn(fs.renameSync), writeFileSync: vi.fn(fs.writeFileSync) };
});
afterEach(() => vi.resetAllMocks());

const SPEC = 'specs/till/openapi.yaml';
const CHANGED = edit(TILL, 'createSale', 'createReceipt');

/** Makes one later call of a file system function fail as on a full disk. */
function failOnCall(mock, number) {
  const real = mock.getMockImplementation();
  let calls = 0;
  mock.mockImplementation((...args) => {
    if (++calls === number) throw Object.assign(new Error('Full'), { code: 'ENOSPC', syscall: 'write' });
    return real(...args);
  });
}

async function aboutToChange() {
  const space = workspace({ [SPEC]: TILL });
  await space.generate();
  space.write(SPEC, CHANGED);
  return space;
}

async function outputOf(spec) {
  const space = workspace({ [SPEC]: spec });
  await space.generate();
  return space.snapshot();
}

it.each([1, 2, 5])('leaves the last output whole when the disk fills at write %i', async (number) => {
  const space = await aboutToChange();
  const before = space.snapshot();
  failOnCall(writeFileSync, number);
  expect(await space.refusal(space.generate())).toEqual([2, 'cannot write to out: the disk is full']);
  expect(space.snapshot()).toEqual(before);
});

it('finishes an update that stopped while its files were moved into place', async () => {
  const space = await aboutToChange();
  failOnCall(renameSync, 4);
  await space.refusal(space.generate());
  await space.generate();
  expect(space.snapshot()).toEqual(await outputOf(CHANGED));
  expect(space.lines.join()).not.toContain('edited by hand');
});

it('does so even when the spec has been changed back since', async () => {
  const space = await aboutToChange();
  failOnCall(renameSync, 2);
  await space.refusal(space.generate());
  space.write(SPEC, TILL);
  await space.generate();
  expect(space.snapshot()).toEqual(await outputOf(TILL));
});

it('clears the lock and the staged files of a run that was killed', async () => {
  const space = await aboutToChange();
  space.write('out/.paycontracts-work/99999999.dead.lock', '');
  space.write('out/.paycontracts-work/staged/0', 'Half a fi');
  await space.generate();
  expect(space.snapshot()).toEqual(await outputOf(CHANGED));
});

it('keeps the output of two runs into one folder', async () => {
  const space = workspace({ 'a.yaml': TILL, 'b.yaml': TILL });
  await Promise.all([space.generate({ apis: ['a.yaml'] }), space.generate({ apis: ['b.yaml'] })]);
  await space.generate({ apis: ['a.yaml', 'b.yaml'], out: 'together' });
  expect(space.snapshot()).toEqual(space.snapshot('together'));
});
