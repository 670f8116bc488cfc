const IDS_PER_DRAW = 256;
const DIGITS = 20;
const HEX_CODES = new TextEncoder().encode('0123456789abcdef');

/** Gives random ids. The digits of many are drawn at once, because a draw costs far more than an id. */
export function createRequestIds(): () => string {
  let digits = '';
  let used = 0;
  return () => {
    if (used === digits.length) {
      const random = crypto.getRandomValues(new Uint8Array(IDS_PER_DRAW * DIGITS));
      digits = new TextDecoder().decode(random.map((byte) => HEX_CODES[byte % 16] as number));
      used = 0;
    }
    used += DIGITS;
    return `req_${digits.slice(used - DIGITS, used)}`;
  };
}
