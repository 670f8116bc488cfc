import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hideCardNumbers } from './card-numbers.js';
import { createMasker, secretNames } from './mask.js';

const hide = (text) => hideCardNumbers(text, '***');

test.for([
  ['4111111111111111 12/27', '*** 12/27'],
  ['4111 1111 1111 1111 123', '*** 123'],
  ['code 51 4111111111111111', 'code 51 ***'],
  ['pan_4111111111111111', 'pan_***'],
  ['card4111111111111111x', 'card***x'],
  ['12.4111111111111111', '12.***'],
])('%s is masked', ([text, masked]) => {
  expect(hide(text)).toBe(masked);
});

test.for([
  '4111111111111112',
  '0.4111111111111111',
  '41111111-1111-1111-8a2b-0123456789ab',
  'ab4111111111111111cdef0123456789',
  '2030-01-15 09:30:00',
])('%s is left as it is', (text) => {
  expect(hide(text)).toBe(text);
});

/** Doubles by table, so as not to share arithmetic with the code under test. */
function withCheckDigit(digits) {
  const sum = [...digits]
    .reverse()
    .reduce((total, digit, at) => total + Number(at % 2 ? digit : '0246813579'[digit]), 0);
  return digits + ((10 - (sum % 10)) % 10);
}

test('a card number planted in random text never survives', () => {
  const card = fc.stringMatching(/^(4|5[1-5]|37|6|2[2-7])\d{11,16}$/).map(withCheckDigit);
  const word = fc.oneof(fc.stringMatching(/^\d{1,6}$/), fc.stringMatching(/^[g-z_:=/,"(é]{1,6}$/));
  const words = fc.array(word, { maxLength: 5 });
  const gap = fc.constantFrom(' ', '-', '_', '=', 'x', '\n');
  const spacing = fc.constantFrom('', ' ', '-', '\u00a0');
  fc.assert(
    fc.property(card, words, words, gap, spacing, (number, before, after, between, space) => {
      const written = number.match(/\d{1,4}/g).join(space);
      const masked = hide([...before, written, ...after].join(between));
      const digitsAround = [...before, ...after].join('').replace(/\D/g, '').length;
      expect(masked.replace(/\D/g, '').length).toBeLessThanOrEqual(digitsAround);
      expect(masked).not.toContain(written);
    }),
    { seed: 12, numRuns: 3000 },
  );
});

test('long text of any kind is masked without overflowing the stack', () => {
  const mask = createMasker(secretNames([]));
  for (const filler of ['x', '7', 'a', '\\n']) {
    const text = `{"note":"${filler.repeat(10_000_000)} 4111111111111111`;
    expect(mask(text).slice(-4)).toBe(' ***');
  }
});
