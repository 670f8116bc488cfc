import type { TokenFields } from '../contracts/stages.js';
import type { Input } from '../contracts/types.js';
import { basicToken } from '../request/credentials.js';
import { encodeValue, plainPairs } from '../support/value-text.js';

/** A token request as RFC 6749 writes it. The Basic token is added to `secrets`. */
export function tokenForm(fields: TokenFields, sendIn: 'header' | 'body', secrets: string[]): Input {
  const mediaType = 'application/x-www-form-urlencoded';
  if (sendIn === 'body') return { mediaType, body: plainPairs(fields).join('&') };
  const { client_id: id, client_secret: secret, ...rest } = fields;
  const basic = basicToken(encodeValue(id), encodeValue(secret));
  secrets.push(basic);
  return { mediaType, headers: { authorization: `Basic ${basic}` }, body: plainPairs(rest).join('&') };
}
