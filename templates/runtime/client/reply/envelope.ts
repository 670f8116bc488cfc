import { valueAt } from '../../values/pointer.js';
import type { OperationDescription } from '../contracts/description.js';
import type { Opened } from '../contracts/stages.js';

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
