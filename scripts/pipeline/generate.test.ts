import { existsSync, mkdirSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { missingPackages } from '../output/shared-files.js';
import { edit, TILL, workspace } from '../testing/workspace.js';
import { findStaleFiles } from './check.js';

const A = 'specs/a/openapi.yaml';
const B = 'specs/b/openapi.yaml';
const MANIFEST = 'out/.paycontracts.json';
const RENAMED = edit(TILL, 'createSale', 'createReceipt');

async function generated(files = { [A]: TILL, [B]: TILL }) {
  const space = workspace(files);
  await space.generate();
  space.lines.length = 0;
  return space;
}

describe('generate', () => {
  it('writes every entry point, with a line for each API', async () => {
    const space = workspace({ [A]: TILL, [B]: TILL });
    await space.generate();
    expect(space.lines.slice(0, 2)).toEqual(['a: 2 operations, 1 webhook', 'b: 2 operations, 1 webhook']);
    const entries = ['index.ts', 'fetch.ts', 'validators.ts', 'server.ts', 'webhooks.ts', 'openapi.json'];
    expect(Object.keys(space.snapshot('out/a'))).toEqual(expect.arrayContaining(entries));
  });

  it('builds only what changed, and leaves nothing of a removed operation', async () => {
    const space = await generated();
    const untouched = () => ['out/b/index.ts', 'out/a/webhooks.ts'].map((name) => statSync(space.path(name)).ino);
    const before = untouched();
    space.write(A, RENAMED);
    expect((await space.generate()).built).toEqual(['a']);
    expect(Object.values(space.snapshot('out/a')).join()).not.toMatch(/createSale/i);
    expect(untouched()).toEqual(before);
    expect(await space.generate()).toEqual({ built: [], written: [], removed: [] });
  });

  it('notices a change to one letter of a UTF-16 spec', async () => {
    const space = await generated({ [A]: Buffer.from(TILL, 'utf16le') });
    space.write(A, Buffer.from(edit(TILL, 'café', 'cafè'), 'utf16le'));
    await space.generate();
    expect(space.read('out/a/openapi.json')).toContain('cafè');
  });

  it('leaves the same bytes after an API is removed as if it had never been there', async () => {
    const space = await generated();
    rmSync(space.path('specs/b'), { recursive: true });
    await space.generate();
    expect(existsSync(space.path('out/b'))).toBe(false);
    expect(space.snapshot()).toEqual((await generated({ [A]: TILL })).snapshot());
  });

  it('writes nothing when any API fails, and reports them all', async () => {
    const space = await generated();
    const before = space.snapshot();
    space.write(A, RENAMED);
    space.write(B, 'openapi: [');
    space.write('specs/c/openapi.yaml', '');
    expect(await space.refusal(space.generate())).toEqual([2, expect.stringMatching(/^specs\/b.*\nspecs\/c.*$/)]);
    expect(space.snapshot()).toEqual(before);
  });

  it('restores a file that was edited or deleted, and says so of the edit', async () => {
    const space = await generated();
    const before = space.snapshot();
    space.write('out/a/index.ts', '// Mine');
    rmSync(space.path('out/_runtime/values/json.ts'));
    await space.generate();
    expect(space.snapshot()).toEqual(before);
    expect(space.lines).toContain('warning: out/a/index.ts was edited by hand, and is overwritten');
  });

  it('builds again what another version of the tool wrote', async () => {
    const space = await generated();
    space.write(MANIFEST, space.read(MANIFEST).replace(/"tool": "\w+"/g, '"tool": "older"'));
    expect((await space.generate()).built).toEqual(['a', 'b']);
  });

  it('takes its own files back when a merge has damaged the manifest', async () => {
    const space = await generated({ [A]: TILL });
    space.write(MANIFEST, '<<<<<<< HEAD');
    space.write(A, RENAMED);
    await space.generate();
    expect(space.snapshot()).toEqual((await generated({ [A]: RENAMED })).snapshot());
  });
});

describe('files that the tool did not write', () => {
  it("stay, even in the folder of a removed API, as does another document's output", async () => {
    const space = await generated({ [A]: TILL, [B]: TILL, 'out/notes.md': 'Mine', 'vendor.yaml': TILL });
    await space.generate({ apis: ['vendor.yaml'] });
    space.write('out/b/handlers.ts', 'Mine');
    space.write('out/b/index.ts', 'Edited');
    rmSync(space.path('specs/b'), { recursive: true });
    await space.generate();
    expect(space.snapshot('out/b')).toEqual({ 'handlers.ts': 'Mine', 'index.ts': 'Edited' });
    expect([space.read('out/notes.md'), existsSync(space.path('out/vendor/index.ts'))]).toEqual(['Mine', true]);
  });

  it('stop a run that would overwrite them', async () => {
    const space = workspace({ [A]: TILL, 'out/a/server.ts': 'Mine' });
    const refusal = await space.refusal(space.generate());
    expect(refusal).toEqual([2, expect.stringMatching(/^out\/a\/server.ts was not written by paycontracts/)]);
    expect(space.snapshot()).toEqual({ [join('a', 'server.ts')]: 'Mine' });
  });

  it('include a package.json', async () => {
    const space = await generated({ [A]: TILL, 'out/package.json': '{}' });
    expect(space.read('out/package.json')).toBe('{}');
  });

  it('are not reached through a link, or through a path in the manifest', async () => {
    const space = await generated({ [A]: TILL });
    const text = space.read('out/a/types.ts');
    space.write('elsewhere/types.ts', text);
    space.write(MANIFEST, edit(space.read(MANIFEST), '"a/types.ts"', '"../elsewhere/types.ts"'));
    await space.generate();
    space.write(B, TILL);
    symlinkSync(space.path('elsewhere'), space.path('out/b'));
    expect(await space.refusal(space.generate())).toEqual([2, expect.stringMatching(/^out\/b is a file or a link/)]);
    expect(space.snapshot('elsewhere')).toEqual({ 'types.ts': text });
  });
});

describe('the output folder', () => {
  it('must be one that can be written', async () => {
    const space = workspace({ [A]: TILL, taken: 'A file' });
    const refusal = await space.refusal(space.generate({ out: 'taken/out' }));
    expect(refusal).toEqual([2, 'cannot write to taken/out: a file stands where a folder is needed']);
  });

  it('is not shared by two documents of one name', async () => {
    const space = workspace({ 'x/pay.yaml': TILL, 'y/PAY.json': TILL });
    const refusal = await space.refusal(space.generate({ apis: ['x/pay.yaml', 'y/PAY.json'] }));
    expect(refusal).toEqual([2, expect.stringContaining('would share the folder')]);
  });

  it('has no package.json of its own in a CommonJS project', async () => {
    const space = await generated({ [A]: TILL, 'package.json': '{}' });
    expect(existsSync(space.path('out/package.json'))).toBe(false);
  });

  it('is told to install only the packages that it would not find', () => {
    const space = workspace();
    mkdirSync(space.path('node_modules/here'), { recursive: true });
    const packages = { here: '1.0.0', absent: '2.0.0' };
    expect(missingPackages(space.path('src/out'), packages)).toEqual(['absent@2.0.0']);
  });
});

describe('check', () => {
  const staleIn = async (space) =>
    Object.fromEntries(
      (await findStaleFiles(space.options())).map(({ path, reason }) => [
        path.slice(space.path('out/').length),
        reason,
      ]),
    );

  it('passes fresh output, whatever line ends git gave it', async () => {
    const space = await generated({ [A]: TILL });
    for (const [name, text] of Object.entries(space.snapshot()))
      space.write(`out/${name}`, text.replaceAll('\n', '\r\n'));
    expect(await staleIn(space)).toEqual({});
  });

  it('names each stale file with its reason, and writes nothing', async () => {
    const space = await generated();
    space.write(A, RENAMED);
    space.write('out/a/types.ts', '// Mine');
    rmSync(space.path('out/a/webhooks.ts'));
    rmSync(space.path('specs/b'), { recursive: true });
    const before = space.snapshot();
    expect(await staleIn(space)).toMatchObject({
      'a/index.ts': 'out of date',
      'a/types.ts': 'edited by hand',
      'a/webhooks.ts': 'missing',
      'b/index.ts': 'no longer generated',
    });
    expect(space.snapshot()).toEqual(before);
  });
});
