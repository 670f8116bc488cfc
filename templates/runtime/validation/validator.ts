import type { Check, Issue } from './check.js';
import { type CompiledSchema, toIssues } from './faults.js';

export type ValidationResult<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly issues: readonly Issue[]; readonly value?: undefined };

/**
 * Checks values against one schema of an API. It is a Standard Schema (https://standardschema.dev).
 *
 * @example
 * const result = Order.validate(value);
 * if (result.issues) console.error(result.issues);
 */
export interface Validator<Value> {
  /** Gives the value itself, unchanged, or what is wrong with it. */
  readonly validate: (value: unknown) => ValidationResult<Value>;
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => ValidationResult<Value>;
    readonly types?: { readonly input: Value; readonly output: Value } | undefined;
  };
}

export function toCheck(schema: CompiledSchema): Check {
  return (value) => {
    try {
      const faults = schema(value);
      return faults ? toIssues(faults, value) : undefined;
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      return [{ message: 'is too long or too deeply nested to check', path: [], keyword: 'limit' }];
    }
  };
}

/** Firefox has a class of its own for it. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError || (error instanceof Error && error.name === 'InternalError');
}

export function toValidator<Value>(schema: CompiledSchema): Validator<Value> {
  const check = toCheck(schema);
  const validate = (value: unknown): ValidationResult<Value> => {
    const issues = check(value);
    return issues ? { issues } : { value: value as Value };
  };
  return { validate, '~standard': { version: 1, vendor: 'paycontracts', validate } };
}
