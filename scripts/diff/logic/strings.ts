import RandExp from 'randexp';
import { Automaton } from './automaton.js';
import { type Atom, only } from './formula.js';
import { firstFit, MAX_SIZE, type Outcome, type Problem, sizeRange } from './problem.js';

const MAX_VISITS = 20_000;
/** Texts in each format that validators know. */
const FORMATTED = [
  ...['a', 'a@example.com', 'https://example.com/', 'example.com', '/a', '0', 'YQ==', 'P1D', '192.0.2.1', '::1'],
  ...['2026-01-15', '2026-01-15T12:00:00Z', '12:00:00Z', '00000000-0000-4000-8000-000000000000', '', '(% \\'],
];
/** Plain characters come first, since they make the example. Past ASCII, `\s` and `.` tell the last ones apart. */
const CHARACTERS = [
  ...'abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ',
  ...Array.from({ length: 128 }, (_, code) => String.fromCharCode((code + 33) % 128)),
  ...'é\u00a0\u1680\u2000\u200a\u2028\u2029\u202f\u205f\u3000\ufeff\u{1f600}',
];

export function findString(problem: Problem): Outcome {
  const { least, most } = sizeRange(problem);
  if (least > most) return 'none';
  if (least > MAX_SIZE) return 'unknown';
  const patterns = only('pattern', [...problem.kept, ...problem.broken]);
  const plain = patterns.length === 0 && firstFit(problem, ['a'.repeat(Math.min(Math.max(least, 1), most))]);
  if (plain) return plain;
  const shortest = searchTexts(problem, least, most);
  if (shortest === 'none') return shortest;
  const padded = FORMATTED.map((text) => text.replace('a', 'a'.repeat(Math.max(1, least - text.length + 1))));
  const candidates = [...(shortest === 'unknown' ? [] : [shortest.value]), ...FORMATTED];
  return firstFit(problem, candidates) ?? firstFit(problem, [...guesses(problem), ...padded]) ?? 'unknown';
}

/** Tries texts from the shortest up, taking as one all those that the patterns and listed values cannot tell apart. */
function searchTexts({ kept, broken }: Problem, least: number, most: number): Outcome {
  const machinesOf = (atoms: Atom[], wanted: boolean) =>
    only('pattern', atoms).flatMap(({ pattern }) => {
      const automaton = Automaton.of(pattern);
      return automaton ? [{ automaton, wanted }] : [];
    });
  const machines = [...machinesOf(kept, true), ...machinesOf(broken, false)];
  const listed = only('values', broken).flatMap(({ values }) => [...values.values()]);
  const excluded = new Set(listed.filter((value) => typeof value === 'string'));
  const prefixes = new Set(
    [...excluded].flatMap((text) => [...Array(text.length + 1).keys()].map((end) => text.slice(0, end))),
  );
  const alphabet = alphabetOf(
    machines.flatMap(({ automaton }) => automaton.classes),
    new Set([...excluded].join('')),
  );

  const queue = [{ text: '', length: 0, states: machines.map(({ automaton }) => automaton.start()) }];
  const seen = new Set<string>();
  for (const { text, length, states } of queue) {
    const isWanted = machines.every(
      ({ automaton, wanted }, at) => automaton.matches(states[at] ?? [], !length) === wanted,
    );
    if (isWanted && length >= least && !excluded.has(text)) return { value: text };
    if (queue.length > MAX_VISITS) return 'unknown';
    for (const character of length < most ? alphabet : []) {
      const longer = text + character;
      const next = machines.map(({ automaton }, at) => automaton.advance(states[at] ?? [], character));
      const key = `${next.join(';')} ${Math.min(length + 1, least)} ${prefixes.has(longer) ? longer : ''}`;
      if (!seen.has(key)) queue.push({ text: longer, length: length + 1, states: next });
      seen.add(key);
    }
  }
  return 'none';
}

/** One character of each kind. A kind can only begin or end at a character that a class names. */
function alphabetOf(classes: RegExp[], distinct: Set<string>): string[] {
  const named = classes.flatMap(({ source }) =>
    [...source.matchAll(/\\u\{(\w+)\}|\\u(\w{4})|\\x(\w\w)|\P{ASCII}/gu)].map(
      ([whole, ...codes]) => Number.parseInt(codes.join(''), 16) || (whole.codePointAt(0) as number),
    ),
  );
  const edges = [...named, ...[...distinct].map((character) => character.codePointAt(0) as number)]
    .flatMap((code) => [code, code + 1, code - 1])
    .filter((code) => code >= 0 && code <= 0x10ffff);
  const kinds = new Map<string, string>();
  for (const character of [...CHARACTERS, ...edges.map((code) => String.fromCodePoint(code))]) {
    const kind = `${classes.map((each) => Number(each.test(character))).join('')} ${distinct.has(character) ? character : ''}`;
    if (!kinds.has(kind)) kinds.set(kind, character);
  }
  return [...kinds.values()];
}

/** Matches of the patterns that no automaton could follow; always the same ones. */
function guesses({ kept }: Problem): string[] {
  let seed = 1;
  return only('pattern', kept).flatMap(({ pattern }) => {
    try {
      const generator = new RandExp(pattern.source);
      generator.randInt = (from, to) => {
        seed = (seed * 48_271) % 2_147_483_647;
        return from + (seed % (to - from + 1));
      };
      return Array.from({ length: 24 }, (_, max) => Object.assign(generator, { max }).gen());
    } catch {
      return [];
    }
  });
}
