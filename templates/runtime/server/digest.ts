import { concat, NO_BYTES } from '../bytes.js';
import { toHex } from '../hmac.js';

const encoder = new TextEncoder();

/** SHA-256 in hex. The texts are written as a JSON array, so that no two lists run together into the same input. */
export async function digest(texts: (string | null)[], bytes: Uint8Array = NO_BYTES): Promise<string> {
  const input = concat([encoder.encode(JSON.stringify(texts)), bytes]);
  return toHex(await crypto.subtle.digest('SHA-256', input as Parameters<typeof crypto.subtle.digest>[1]));
}
