import type { Call } from '../contracts/call.js';
import { ClientError, callError, OutcomeUnknownError } from '../contracts/errors.js';
import { masker } from '../support/mask.js';

interface Doubt {
  reason: string;
  reference?: string | undefined;
  /** A journal has its own advice and key. */
  advice?: string;
  idempotencyKey?: string;
}

export function outcomeUnknown(call: Call, cause: unknown, doubt: Doubt): OutcomeUnknownError {
  const { name, operation, idempotencyKey } = call;
  const usualAdvice =
    operation.resend && idempotencyKey
      ? `Call again with the same input and idempotencyKey ${JSON.stringify(idempotencyKey)}; a new key could repeat it.`
      : (operation.advice ?? 'Check with the provider before sending it again.');
  const { advice = usualAdvice } = doubt;
  const { name: _, ...facts } = cause instanceof ClientError ? cause : { name };
  const fault = masker(call)(String((cause as Error)?.message).replace(`${name}: `, ''));
  return callError(OutcomeUnknownError, name, `the write may or may not have taken effect: ${fault}. ${advice}`, {
    ...facts,
    operation: name,
    idempotencyKey,
    ...doubt,
    advice,
    cause,
  });
}
