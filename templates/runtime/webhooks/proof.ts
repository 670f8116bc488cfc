import type { WebhookProof } from '../conventions.js';
import { equalInConstantTime, isFresh, keyOf, verifyBody } from '../values/hmac.js';
import { parseJson } from '../values/json.js';
import { valueAt } from '../values/pointer.js';
import { headerFormat } from '../values/signature-format.js';
import { limitOption, signedUrl, usableSecrets } from './options.js';
import { type Delivery, requiredHeader } from './read-delivery.js';
import { type CustomProofOptions, type SecretOptions, WebhookVerificationError } from './types.js';

/** Checks a delivery and gives its parsed body. */
export type Prove = (delivery: Delivery) => Promise<unknown>;

type HmacProof = Extract<WebhookProof, { kind: 'hmac' }>;

/** It throws at once for options that no delivery could make right. */
export function proverFor(proof: WebhookProof | undefined, options: SecretOptions | CustomProofOptions): Prove {
  const tolerance = limitOption('toleranceSeconds', (options as SecretOptions)?.toleranceSeconds);
  const signsTime = proof?.kind === 'hmac' && (proof.timestamp ?? proof.bodyTimestamp) !== undefined;
  if (tolerance !== undefined && !signsTime) {
    throw new TypeError(
      'toleranceSeconds cannot apply, because the spec declares no signed time. Remove it, and stop replays by dedupeKey.',
    );
  }
  if (!proof) return customProof(options as CustomProofOptions);
  const secrets = usableSecrets((options as SecretOptions)?.secret);
  if (proof.kind === 'bearer') return bearerProof(secrets);
  for (const secret of secrets) keyOf(proof, secret);
  const scheme = { ...proof, toleranceSeconds: tolerance ?? proof.toleranceSeconds };
  return hmacProof(scheme, secrets, options as SecretOptions);
}

function invalid(message: string): Error {
  return new WebhookVerificationError('invalid_proof', message);
}

function bearerProof(secrets: string[]): Prove {
  return async ({ headers, rawBody }) => {
    const token = /^Bearer +(.+)$/i.exec(requiredHeader(headers, 'Authorization'))?.[1] ?? '';
    if (!secrets.map((secret) => equalInConstantTime(token, secret)).includes(true))
      throw invalid('The bearer token does not match the secret');
    return parseBody(rawBody);
  };
}

function hmacProof(scheme: HmacProof, secrets: string[], options: SecretOptions): Prove {
  const { header, idHeader, timeHeader, bodyTimestamp, encoding = 'hex' } = scheme;
  const stale = (): Error =>
    new WebhookVerificationError(
      'stale',
      `The delivery is not dated within ${scheme.toleranceSeconds} s of now, so it may be a replay`,
    );
  return async ({ headers, rawBody, url: requestUrl }) => {
    const url = signedUrl(scheme, options.url ?? requestUrl);
    const now = (options.now ?? Date.now)();
    for (const name of [idHeader, timeHeader]) if (name) requiredHeader(headers, name);
    const verdict = await verifyBody(scheme, secrets, rawBody, requiredHeader(headers, header), now, { headers, url });
    if (verdict === 'stale') throw stale();
    if (verdict === 'malformed') {
      const format = headerFormat(scheme).replace('$time', '<time>').replace('$signature', `<${encoding}>`);
      throw invalid(`${header} is not ${format}${timeHeader ? `, or ${timeHeader} is no time` : ''}`);
    }
    if (verdict !== 'valid') {
      const hint = url && !options.url ? '. The URL is signed too: behind a proxy, pass the public one as url' : '';
      throw invalid(`${header} for these bytes does not match the secret${hint}`);
    }
    const payload = parseBody(rawBody);
    if (bodyTimestamp === undefined) return payload;
    if (!isFresh(scheme, Date.parse(String(valueAt(payload, bodyTimestamp))), now)) throw stale();
    return payload;
  };
}

function customProof(options: CustomProofOptions): Prove {
  if (typeof options?.verify !== 'function') {
    throw new TypeError(
      'The spec does not say how its webhooks are signed. Declare x-webhook-proof, or pass your own verify function.',
    );
  }
  return async ({ rawBody, headers }) => {
    if ((await options.verify({ rawBody, headers })) !== true) throw invalid('verify refused the delivery');
    return parseBody(rawBody);
  };
}

function parseBody(rawBody: Uint8Array): unknown {
  try {
    return parseJson(new TextDecoder('utf-8', { fatal: true }).decode(rawBody));
  } catch {
    // The parser's own message quotes the body.
    throw new WebhookVerificationError('invalid_body', 'The sender is genuine, but the body is not JSON in UTF-8');
  }
}
