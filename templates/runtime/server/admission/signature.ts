import type { RequestSignature } from '../../conventions.js';
import { verifyBody } from '../../values/hmac.js';
import { stringifyJson } from '../../values/json.js';
import { Refusal } from '../contracts/refusal.js';
import { readJson } from '../input/coerce.js';
import type { Access } from './security.js';

/** Refuses a request unless `given`, the value of its signature header, is a fresh signature of these exact bytes. */
export async function verifySignature(
  scheme: RequestSignature,
  given: string | null,
  { principal, credential }: Access,
  bytes: Uint8Array,
  now: number,
): Promise<void> {
  const refuse = (fault: string): Refusal => new Refusal('invalidSignature', `The ${scheme.header} header ${fault}`);
  if (given === null) throw refuse('is required');
  const key = scheme.key === 'credential' ? credential : principal?.signingKey;
  if (!key) throw refuse('cannot be verified, because this caller has no signing key');

  const verdict = await verifyBody(scheme, [key], bytes, given, now);
  if (verdict === 'malformed') throw refuse(`must be t=<Unix ${scheme.timestamp}>,v1=<hex>`);
  if (verdict === 'mismatch') throw refuse('does not match the body');
  if (verdict === 'stale') throw refuse(`has a time more than ${scheme.toleranceSeconds} seconds from now`);
  if (scheme.sortKeys && !hasSortedKeys(bytes)) throw refuse('must sign a body whose keys are in ascending order');
}

/** A body that is not JSON passes, to be refused later for what it is. */
function hasSortedKeys(bytes: Uint8Array): boolean {
  const json = readJson(new TextDecoder().decode(bytes));
  if ('fault' in json) return true;
  // Parsing moves keys that look like integers to the front, so the sorted text is parsed too.
  const sorted = readJson(stringifyJson(json.value, { sortKeys: true }));
  return 'value' in sorted && stringifyJson(sorted.value) === stringifyJson(json.value);
}
