import { concat, NO_BYTES } from './bytes.js';
import { toHex } from './hmac.js';

interface Hash {
  update(data: string | Uint8Array): Hash;
  digest(encoding: 'hex'): string;
}
type Host = { process?: { getBuiltinModule?(name: string): { createHash?(algorithm: string): Hash } | undefined } };

const encoder = new TextEncoder();
// Node's Web Crypto sends each digest to another thread, which costs more than all the rest of a request.
const createHash = (globalThis as Host).process?.getBuiltinModule?.('node:crypto')?.createHash;

/** SHA-256 in hex. The texts are written as a JSON array, so that no two lists run together into the same input. */
export async function digest(texts: (string | null)[], bytes: Uint8Array = NO_BYTES): Promise<string> {
  const head = JSON.stringify(texts);
  if (createHash) return createHash('sha256').update(head).update(bytes).digest('hex');
  const input = concat([encoder.encode(head), bytes]);
  return toHex(await crypto.subtle.digest('SHA-256', input as Parameters<typeof crypto.subtle.digest>[1]));
}
