/** What a library's own retry of a write may do. The transport has already tried again wherever that was safe. */
import type { KeyedCallOptions } from './contracts/types.js';

/** An error, or what a stored cache has kept of one. */
interface Failure {
  name?: string;
  idempotencyKey?: string;
}

const NEVER_ARRIVED = ['AbortError', 'InvalidRequestError', 'NetworkError', 'TimeoutError'];

export function hadNoEffect(error: unknown): boolean {
  const { name = '', operation } = (error ?? {}) as Failure & { operation?: string };
  return operation !== undefined && (name === 'ApiError' || NEVER_ARRIVED.includes(name));
}

/**
 * Makes one more attempt at a write, given the error of an earlier one that may have taken effect.
 * With a key it resumes. Without one it fails again in the same way, and nothing is sent.
 */
export async function resume<Result>(
  earlier: unknown,
  send: (options: Pick<KeyedCallOptions, 'idempotencyKey'>) => Promise<Result>,
): Promise<Result> {
  const { name, idempotencyKey } = earlier as Failure;
  if (name !== 'OutcomeUnknownError' || !idempotencyKey) throw earlier;
  return send({ idempotencyKey }).catch((error: Failure) => {
    throw NEVER_ARRIVED.includes(error?.name ?? '') ? earlier : error;
  });
}
