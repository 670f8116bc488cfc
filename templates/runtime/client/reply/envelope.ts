import { valueAt } from '../../values/pointer.js';
import type { OperationDescription } from '../contracts/description.js';

export interface Opened {
  data: unknown;
  /** Some field holds a value of a success. */
  saysSuccess?: boolean;
  /** Some field holds another value. When both are true, the envelope proves nothing. */
  saysFailure?: boolean;
  flaw?: string | undefined;
}

export function openEnvelope(envelope: NonNullable<OperationDescription['envelope']>, body: unknown): Opened {
  const signs = Object.entries(envelope.success ?? {}).flatMap(([pointer, values]) => {
    const value = valueAt(body, pointer);
    return value === undefined ? [] : (values as unknown[]).includes(value);
  });
  const data = valueAt(body, envelope.data);
  const isThere = envelope.success ? signs.length > 0 : data !== undefined;
  return {
    data,
    saysSuccess: signs.includes(true),
    saysFailure: signs.includes(false),
    flaw: isThere ? undefined : 'the reply lacks its envelope',
  };
}
