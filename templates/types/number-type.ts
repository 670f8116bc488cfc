import type { SchemaObject } from '../../scripts/model/types.js';
import { decimalParts, isExactNumber } from '../runtime/values/decimal.js';

const DIGITS_IN_A_DOUBLE = 15;

/** A plain `number`, unless the schema says that its values may have more digits than a double holds. */
export function numberType(schema: SchemaObject, isInteger: boolean): string {
  const bounds = [schema.minimum ?? schema.exclusiveMinimum, schema.maximum ?? schema.exclusiveMaximum];
  if (isInteger) {
    const isWide =
      schema.format === 'int64' || schema.format === 'uint64' || bounds.some((bound) => typeof bound === 'bigint');
    return isWide && !bounds.every(Number.isSafeInteger) ? '$.ExactInteger' : 'number';
  }
  if (schema.format === 'decimal' || schema.format === 'int64') return '$.ExactNumber';
  const step = isExactNumber(schema.multipleOf) ? decimalParts(schema.multipleOf) : undefined;
  if (!step) return 'number';
  const wholeDigits = Math.max(1, ...bounds.map(digitsBeforePoint));
  return wholeDigits - step.exponent > DIGITS_IN_A_DOUBLE ? '$.ExactNumber' : 'number';
}

function digitsBeforePoint(value: unknown): number {
  const parts = isExactNumber(value) ? decimalParts(value) : undefined;
  return parts ? parts.digits.length + parts.exponent : 0;
}
