import { type DecimalParts, decimalParts, parseNumber } from '../../../templates/runtime/values/decimal.js';
import { only } from './formula.js';
import { fits, type Outcome, type Problem } from './problem.js';

const MAX_EXPONENT = 400;
const TRIES = 200;

const partsOf = (text: string): DecimalParts => decimalParts(text) as DecimalParts;

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

const floorTo = (value: bigint, step: bigint): bigint => value - (((value % step) + step) % step);

/** Works in whole units, two decimal places finer than any limit, so that nothing is rounded. */
export function findNumber(problem: Problem, isWhole: boolean): Outcome {
  const { kept, broken } = problem;
  const bounds = [
    ...only('bound', kept),
    ...only('bound', broken).map((bound) => ({ ...bound, isUpper: !bound.isUpper, isExclusive: !bound.isExclusive })),
  ];
  const steps = [...only('step', kept).map(({ step }) => step), ...(isWhole ? ['1'] : [])];
  const missed = [...only('step', broken).map(({ step }) => step), ...(isWhole ? [] : ['1'])];
  const exponents = [...bounds.map(({ limit }) => limit), ...steps, ...missed].map((text) => partsOf(text).exponent);
  if (exponents.some((exponent) => Math.abs(exponent) > MAX_EXPONENT)) return 'unknown';
  const places = 2 - Math.min(0, ...exponents);
  const units = (text: string): bigint => {
    const { negative, digits, exponent } = partsOf(text);
    return BigInt(`${negative ? '-' : ''}${digits || 0}`) * 10n ** BigInt(exponent + places);
  };

  let low: bigint | undefined;
  let high: bigint | undefined;
  for (const { limit, isUpper, isExclusive } of bounds) {
    const edge = units(limit) + (isExclusive ? (isUpper ? -1n : 1n) : 0n);
    if (isUpper && (high === undefined || edge < high)) high = edge;
    if (!isUpper && (low === undefined || edge > low)) low = edge;
  }
  const grid = steps.map(units).reduce((a, b) => (a * b) / gcd(a, b), 1n);
  if (steps.length > 0 && missed.some((step) => grid % units(step) === 0n)) return 'none';

  const tries = TRIES + only('values', broken).reduce((sum, { values }) => sum + values.size, 0);
  const walk = (step: bigint): Outcome => {
    let count = 0;
    for (const point of pointsBetween(low, high, step)) {
      const value = parseNumber(decimalText(point, places));
      if ((isWhole || point % units('1') !== 0n) && fits(problem, value)) return { value };
      if (++count > tries) return 'unknown';
    }
    return 'none';
  };
  if (steps.length > 0) return walk(grid);
  // Round numbers make better examples, so coarse steps go first.
  for (let step = units('0.5'); step > 0n; step /= 10n) {
    const outcome = walk(step);
    if (typeof outcome === 'object') return outcome;
  }
  const finest = walk(1n);
  return finest === 'none' && (low as bigint) < (high as bigint) ? 'unknown' : finest;
}

/** The multiples of a step in a range, from the smallest positive one outwards. */
function* pointsBetween(low: bigint | undefined, high: bigint | undefined, step: bigint): Generator<bigint> {
  const isInside = (point: bigint): boolean => point >= (low ?? point) && point <= (high ?? point);
  let start = step;
  if (low !== undefined && start < low) start = -floorTo(-low, step);
  if (high !== undefined && start > high) start = floorTo(high, step);
  for (let up = start, down = start - step; isInside(up) || isInside(down); up += step, down -= step)
    yield* [up, down].filter(isInside);
}

function decimalText(units: bigint, places: number): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  return `${units < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`.replace(/\.?0*$/, '');
}
