import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, it } from 'vitest';
import { scratchFolder } from '../../testing/fixture.js';
import { writeSite } from './write.js';

let out = '';
beforeEach(() => {
  out = scratchFolder();
});
const write = (files) => writeSite(out, new Map(Object.entries(files)));
const read = (path) => readFileSync(join(out, path), 'utf8');

it('replaces and removes its own files, and no others', () => {
  writeFileSync(join(out, 'CNAME'), 'theirs');
  write({ 'index.html': 'one', 'a/index.html': 'a', 'b/index.html': 'b', 'c/index.html': 'c' });
  writeFileSync(join(out, 'a/notes.txt'), 'theirs');
  writeFileSync(join(out, 'c/index.html'), 'edited');
  write({ 'index.html': 'two' });

  expect(['index.html', 'CNAME', 'a/notes.txt', 'c/index.html'].map(read)).toEqual([
    'two',
    'theirs',
    'theirs',
    'edited',
  ]);
  expect(['a/index.html', 'b'].filter((path) => existsSync(join(out, path)))).toEqual([]);
});

it("writes nothing when a stranger's file is in the way", () => {
  writeFileSync(join(out, 'index.html'), 'theirs');
  expect(() => write({ 'a/index.html': 'a', 'index.html': 'ours' })).toThrow(
    /index\.html was not written by paycontracts/,
  );
  expect(readdirSync(out)).toEqual(['index.html']);
  expect(read('index.html')).toBe('theirs');
});

it('does not write through a link', () => {
  mkdirSync(join(out, 'theirs'));
  writeFileSync(join(out, 'theirs/page.html'), 'theirs');
  symlinkSync(join(out, 'theirs'), join(out, 'a'));
  expect(() => write({ 'a/index.html': 'a' })).toThrow(/is a file or a link/);

  write({ 'index.html': 'one' });
  rmSync(join(out, 'index.html'));
  symlinkSync(join(out, 'theirs/page.html'), join(out, 'index.html'));
  write({ 'index.html': 'two' });
  expect([read('index.html'), read('theirs/page.html')]).toEqual(['two', 'theirs']);
});

it('says why when --out is a file', () => {
  out = join(out, 'file');
  writeFileSync(out, 'theirs');
  expect(() => write({ 'index.html': 'one' })).toThrow(
    /^cannot write to .*file: a file stands where a folder is needed/,
  );
  expect(readFileSync(out, 'utf8')).toBe('theirs');
});
