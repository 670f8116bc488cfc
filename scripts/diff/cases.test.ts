import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot } from '../../testing/fixture.js';
import { diffFiles } from './index.js';

const pairsIn = (verdict) => {
  const folder = join(projectRoot, 'testing/cases/diff', verdict);
  const names = readdirSync(folder).flatMap((file) => /^(.+)\.before\.json$/.exec(file)?.[1] ?? []);
  return names.map((name) => [name, ...['before', 'after'].map((side) => join(folder, `${name}.${side}.json`))]);
};

test.each(pairsIn('safe'))('%s is safe', async (_name, before, after) => {
  const [{ changes, fails }] = await diffFiles(before, after);
  expect(changes.filter(({ impact }) => impact === 'breaking')).toEqual([]);
  expect(fails).toBe(false);
});

test.each(pairsIn('breaking'))('%s is a proven break', async (_name, before, after) => {
  const [{ changes, fails }] = await diffFiles(before, after);
  expect(changes[0].impact).toBe('breaking');
  expect(changes[0].unproven).toBeUndefined();
  expect(fails).toBe(true);
});
