import { createMasker, type Masker, mapLeaves, secretNames } from '../../values/mask.js';
import type { Call } from '../contracts/call.js';

/** The credentials and secret fields that a call has sent. */
export function secretsOf({ context, operation, secrets, input, headers }: Call): string[] {
  const isSecret = secretNames(context.api.sensitiveNames);
  const sent = [...secrets];
  const collect = (value: unknown, secret: boolean): unknown => secret && value != null && sent.push(String(value));
  mapLeaves([input, headers], isSecret, collect);
  if (operation.sensitive?.request) mapLeaves(input.body, isSecret, collect, true);
  return sent;
}

export function masker(call: Call): Masker {
  return createMasker(secretNames(call.context.api.sensitiveNames), secretsOf(call));
}
