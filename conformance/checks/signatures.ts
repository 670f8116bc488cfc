import type { RequestSignature } from '../../templates/runtime/conventions.js';
import type { SignatureChange } from '../http/draft.js';
import type { Probe } from './probe.js';
import { expectAccepted } from './refusals.js';

// Room for slow requests and for clocks that differ a little.
const MARGIN_SECONDS = 30;

export async function checkSignatures(probe: Probe): Promise<void> {
  const { api, operation, session } = probe;
  const scheme = operation.signature;
  if (!scheme) return;
  const pointer = scheme === api.signature ? '/x-request-signature' : `${operation.pointer}/x-request-signature`;
  const check = (name: string, run: () => unknown): Promise<unknown> =>
    probe.check('signatures-limits', name, run, pointer);

  for (const [name, signature] of Object.entries(goodSignatures(scheme))) {
    await check(`accepts ${name}`, async () => {
      const exchange = await session.send({ ...(await probe.anyDraft()), signature });
      expectAccepted(api, exchange, 'invalidSignature');
    });
  }
  const { signingKey } = session.target.credentials;
  const apiKey = session.keyring.usual(operation)?.[0]?.value;
  await probe.withoutEffect('signatures-limits', async () => {
    for (const [name, signature] of Object.entries(
      badSignatures(scheme, typeof apiKey === 'string' && apiKey !== signingKey ? apiKey : undefined),
    )) {
      await check(`refuses ${name}`, async () => {
        probe.expectRefused(await session.send({ ...(await probe.anyDraft()), signature }), 'invalidSignature');
      });
    }
  });
}

function goodSignatures({
  timestamp,
  toleranceSeconds = 0,
  required,
}: RequestSignature): Record<string, SignatureChange> {
  const ageSeconds = toleranceSeconds - MARGIN_SECONDS;
  return {
    'a correct signature': {},
    ...(!required && { 'a request with no signature': { omit: true } }),
    ...(timestamp && ageSeconds > 0 && { [`a signature ${ageSeconds} s old`]: { ageSeconds } }),
  };
}

function badSignatures(
  { timestamp, toleranceSeconds, required, key }: RequestSignature,
  apiKey?: string,
): Record<string, SignatureChange> {
  const changes: Record<string, SignatureChange> = {
    'a signature of another body': {
      signedBody: (body) => (/\d/.test(body) ? body.replace(/\d/, otherDigit) : `${body}{}`),
    },
    'a signature made with another key': { key: 'not-the-signing-key' },
    'a signature with its last digit changed': { header: (value) => value.replace(/.$/, otherDigit) },
    'a signature cut short': { header: (value) => value.slice(0, -16) },
    'a malformed signature': { header: () => 'not-a-signature' },
  };
  if (key === 'separate' && apiKey) changes['a signature made with the API key'] = { key: apiKey };
  if (required) changes['a missing signature'] = { omit: true };
  if (timestamp) changes['a time with no signature'] = { header: (value) => value.replace(/[0-9a-f]+$/, '') };
  if (timestamp)
    changes['a signature with its time changed'] = { header: (value) => value.replace(/\d(?=,)/, otherDigit) };
  if (timestamp && toleranceSeconds !== undefined) {
    changes['a stale signature'] = { ageSeconds: toleranceSeconds + MARGIN_SECONDS };
    changes['a signature from the future'] = { ageSeconds: -toleranceSeconds - MARGIN_SECONDS };
  }
  return changes;
}

function otherDigit(digit: string): string {
  return digit === '1' ? '2' : '1';
}
