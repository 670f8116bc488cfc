import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shellWord } from './shell.js';

test('bash reads back any text as the one word that it was', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ unit: 'binary-ascii' }));
  const texts = fc.sample(text, { seed: 1, numRuns: 300 }).map((each) => each.replaceAll('\0', ''));
  const words = texts.map(shellWord).join(' ');
  expect(words).not.toContain('\n');
  expect(execFileSync('bash', ['-c', `printf '%s\\0' ${words}`], { encoding: 'utf8' }).split('\0')).toEqual([
    ...texts,
    '',
  ]);
});
