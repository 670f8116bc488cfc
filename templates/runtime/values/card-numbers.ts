const MIN_DIGITS = 13;
const MAX_DIGITS = 19;
const CARD_PREFIX = /^([3-6]|2[2-7])/;
// UUIDs, long hex ids and fractions come first, so that digits inside them are passed over.
const DIGIT_RUN =
  /\b(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=\d{0,63}[a-f])[\da-f]{24,64})\b|\b0\.\d+|(\d[\d \xa0-]*)/gi;

export function passesLuhn(text: string): boolean {
  const digits = [...text.replace(/\D/g, '')].reverse().map(Number);
  return digits.reduce((sum, digit, at) => sum + (at % 2 ? ((digit * 2) % 10) + +(digit > 4) : digit), 0) % 10 === 0;
}

/** Replaces what could be a card number, whatever digits or words stand beside it. */
export function hideCardNumbers(text: string, mask: string): string {
  return text.replace(DIGIT_RUN, (whole, run?: string) =>
    run && run.length >= MIN_DIGITS ? hideInRun(run, mask) : whole,
  );
}

/** Tries every stretch of whole groups. All that pass are hidden, because any of them could be the real one. */
function hideInRun(run: string, mask: string): string {
  const groups = [...run.matchAll(/\d+/g)];
  let result = '';
  let shownUpTo = 0;
  groups.forEach((first, from) => {
    let digits = '';
    for (const group of groups.slice(from, from + MAX_DIGITS)) {
      digits += group[0];
      if (digits.length > MAX_DIGITS || digits.length < MIN_DIGITS) continue;
      if (!CARD_PREFIX.test(digits) || !passesLuhn(digits)) continue;
      if (first.index >= shownUpTo) result += run.slice(shownUpTo, first.index) + mask;
      shownUpTo = Math.max(shownUpTo, group.index + group[0].length);
    }
  });
  return result + run.slice(shownUpTo);
}
