import type { Call } from '../contracts/call.js';
import { ClientError, callError, OutcomeUnknownError } from '../contracts/errors.js';
import { masker } from '../support/mask.js';

export function outcomeUnknown(call: Call, cause: unknown, reason: string, reference?: string): OutcomeUnknownError {
  const { name, operation, idempotencyKey } = call;
  const advice =
    operation.resend && idempotencyKey
      ? `Call again with the same input and idempotencyKey ${JSON.stringify(idempotencyKey)}; a new key could repeat it.`
      : (operation.advice ?? 'Check with the provider before sending it again.');
  const { name: _, ...facts } = cause instanceof ClientError ? cause : { name };
  const fault = masker(call)(String((cause as Error)?.message).replace(`${name}: `, ''));
  return callError(OutcomeUnknownError, name, `the write may or may not have taken effect: ${fault}. ${advice}`, {
    ...facts,
    operation: name,
    reason,
    advice,
    idempotencyKey,
    reference,
    cause,
  });
}
