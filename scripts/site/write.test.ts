import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { scratchFolder } from '../../testing/fixture.js';
import { writeSite } from './write.js';

const LISTING = '.paycontracts-site.json';

let out = '';
beforeEach(() => {
  out = scratchFolder();
});
const write = (files) => writeSite(out, new Map(Object.entries(files)));
const read = (path) => readFileSync(join(out, path), 'utf8');

it('replaces and removes its own files, and no others', async () => {
  writeFileSync(join(out, 'CNAME'), 'theirs');
  await write({ 'index.html': 'one', 'a/index.html': 'a', 'b/index.html': 'b', 'c/index.html': 'c' });
  writeFileSync(join(out, 'a/notes.txt'), 'theirs');
  writeFileSync(join(out, 'c/index.html'), 'edited');
  await write({ 'index.html': 'two' });

  expect(['index.html', 'CNAME', 'a/notes.txt', 'c/index.html'].map(read)).toEqual([
    'two',
    'theirs',
    'theirs',
    'edited',
  ]);
  expect(['a/index.html', 'b'].filter((path) => existsSync(join(out, path)))).toEqual([]);
});

it("writes nothing when a stranger's file is in the way", async () => {
  writeFileSync(join(out, 'index.html'), 'theirs');
  await expect(write({ 'a/index.html': 'a', 'index.html': 'ours' })).rejects.toThrow(
    /index\.html was not written by paycontracts/,
  );
  expect(readdirSync(out)).toEqual(['index.html']);
  expect(read('index.html')).toBe('theirs');
});

it('does not write through a link', async () => {
  mkdirSync(join(out, 'theirs'));
  writeFileSync(join(out, 'theirs/page.html'), 'theirs');
  symlinkSync(join(out, 'theirs'), join(out, 'a'));
  await expect(write({ 'a/index.html': 'a' })).rejects.toThrow(/is a file or a link/);

  await write({ 'index.html': 'one' });
  rmSync(join(out, 'index.html'));
  symlinkSync(join(out, 'theirs/page.html'), join(out, 'index.html'));
  await write({ 'index.html': 'two' });
  expect([read('index.html'), read('theirs/page.html')]).toEqual(['two', 'theirs']);
});

it('says why when --out is a file', async () => {
  out = join(out, 'file');
  writeFileSync(out, 'theirs');
  await expect(write({ 'index.html': 'one' })).rejects.toThrow(
    /^cannot write to .*file: a file stands where a folder is needed/,
  );
  expect(readFileSync(out, 'utf8')).toBe('theirs');
});

it('takes over a site whose listing has no version, and gives it one', async () => {
  // As the first release wrote it: the start of each page's SHA-256, by its path.
  const hash = (text) => createHash('sha256').update(text).digest('hex').slice(0, 32);
  writeFileSync(join(out, 'index.html'), 'one');
  writeFileSync(join(out, 'gone.html'), 'old');
  writeFileSync(join(out, LISTING), JSON.stringify({ 'gone.html': hash('old'), 'index.html': hash('one') }));
  await write({ 'index.html': 'two' });
  expect(readdirSync(out).sort()).toEqual([LISTING, 'index.html']);
  expect(JSON.parse(read(LISTING))).toEqual({ version: 1, files: { 'index.html': hash('two') } });
});

it('refuses a listing of a newer version', async () => {
  writeFileSync(join(out, LISTING), '{"version": 2}');
  await expect(write({ 'index.html': 'one' })).rejects.toThrow(/written by a newer paycontracts/);
});
