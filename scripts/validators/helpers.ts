import { fail, nest } from '../../templates/runtime/validation/faults.js';
import { formatTest } from '../../templates/runtime/validation/formats.js';
import { compareNumbers, isInteger, multiplesOf } from '../../templates/runtime/validation/numbers.js';
import { failUnion } from '../../templates/runtime/validation/unions.js';
import * as values from '../../templates/runtime/validation/values.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';

/** What compiled code may call, by its file in the runtime. */
export const HELPERS = {
  'values/decimal.js': { isExactNumber },
  'validation/faults.js': { fail, nest },
  'validation/formats.js': { formatTest },
  'validation/numbers.js': { compareNumbers, isInteger, multiplesOf },
  'validation/unions.js': { failUnion },
  'validation/values.js': { ...values },
};

type KeysOfEach<Module> = Module extends unknown ? keyof Module : never;

export type HelperName = KeysOfEach<(typeof HELPERS)[keyof typeof HELPERS]>;
