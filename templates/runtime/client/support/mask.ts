import { createMasker, type Masker, mapLeaves, secretNames } from '../../values/mask.js';
import type { Call } from '../contracts/call.js';

/** The credentials and secret fields that a call has sent. Nothing, if the caller's input can no longer be read. */
export function secretsOf({ context, operation, secrets, input, headers }: Call): string[] | undefined {
  const isSecret = secretNames(context.api.sensitiveNames);
  const sent = [...secrets];
  const collect = (value: unknown, secret: boolean): unknown => secret && value != null && sent.push(String(value));
  try {
    mapLeaves([input, headers], isSecret, collect);
    if (operation.sensitive?.request) mapLeaves(input.body, isSecret, collect, true);
  } catch {
    // A getter or a revoked proxy may throw, and that must not take the place of a write's outcome.
    return undefined;
  }
  return sent;
}

/** Where the secrets are not known, it hides everything. */
export function masker(call: Call): Masker {
  const known = secretsOf(call);
  const mask = createMasker(secretNames(call.context.api.sensitiveNames), known);
  return (value, whole) => mask(value, whole || !known);
}
