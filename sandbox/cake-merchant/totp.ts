import { Secret, TOTP } from 'otpauth';

/** RFC 6238 as authenticator apps take it by default: SHA-1, six digits and steps of 30 seconds. */
const authenticator = (secret: string): TOTP =>
  new TOTP({ issuer: 'Cake Merchant sandbox', label: 'merchant', secret });

export const secretFrom = (bytes: Buffer): string => Secret.fromHex(bytes.toString('hex')).base32;

export const enrolmentUri = (secret: string): string => authenticator(secret).toString();

export const codeAt = (secret: string, timestamp: number): string => authenticator(secret).generate({ timestamp });

/** The steps just before and after count too, for a clock that is a little off. */
export const isCurrentCode = (secret: string, token: string, timestamp: number): boolean =>
  /^\d{6}$/.test(token) && authenticator(secret).validate({ token, timestamp, window: 1 }) !== null;
