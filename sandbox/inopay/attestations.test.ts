import { createPublicKey, verify } from 'node:crypto';
import type { Attestation } from '@paycontracts/apis/inopay/types';
import { expect, test } from 'vitest';
import { ORDER, start } from './testing/start.js';

/** RFC 8785, written out: keys in order and no white space. */
function canonical({ exp, iat, iss, jurisdictions = [], level, sub }: Attestation) {
  const places = jurisdictions.map((place) => `"${place}"`).join(',');
  return `{"exp":"${exp}","iat":"${iat}","iss":"${iss}","jurisdictions":[${places}],"level":"${level}","sub":"${sub}"}`;
}

test('an attestation verifies under the published Ed25519 key, and a changed one does not', async () => {
  const { sandbox, inopay } = await start();
  const { keys } = Object(await (await sandbox.fetch(new URL('/.well-known/inopay', sandbox.baseUrl))).json());
  expect(keys).toEqual([{ kty: 'OKP', crv: 'Ed25519', x: expect.any(String) }]);
  const key = createPublicKey({ key: keys[0], format: 'jwk' });
  const isGenuine = (attestation: Attestation) =>
    verify(null, Buffer.from(canonical(attestation)), key, Buffer.from(String(attestation.sig), 'base64url'));

  const claims = { sub: 'ino_investor', level: 'tier_1', jurisdictions: ['UEMOA', 'GHANA'] };
  const attestation = await inopay.createAttestation({ body: claims });
  expect(attestation).toMatchObject({ ...claims, iss: 'inopay.kyc.v1', iat: '2026-06-01T09:00:00.000Z' });
  expect(attestation.sig).toMatch(/^[\w-]{86}$/);
  expect(isGenuine(attestation)).toBe(true);
  expect(isGenuine({ ...attestation, level: 'tier_3' })).toBe(false);
  expect(isGenuine(await inopay.createAttestation({ body: {} }))).toBe(true);
  expect(await inopay.getAttestation({ path: { id: String(attestation.id) } })).toEqual(attestation);
});

test.each([
  ['sub', 'someone@example.com'],
  ['level', 'tier_4'],
  ['level', null],
  ['jurisdictions', 'UEMOA'],
  ['jurisdictions', ['EU']],
])('refuses to sign a %s of %j', async (field, value) => {
  const { inopay } = await start({ empty: true });
  await expect(inopay.createAttestation({ body: { [field]: value } })).rejects.toMatchObject({
    status: 422,
    details: [{ field }],
  });
});

test.each(['revoked', 'expired'])('an attestation that is %s says so and backs no order', async (status) => {
  const { control, inopay } = await start();
  const id = 'att_test01';
  await (status === 'revoked' ? control.trigger('revokeAttestation', { id }) : control.advance(365 * 86_400));
  expect((await inopay.getAttestation({ path: { id } })).status).toBe(status);
  await expect(inopay.createOrder({ body: ORDER })).rejects.toMatchObject({
    status: 422,
    details: [{ field: 'kyc_attestation_id' }],
  });
  await expect(control.trigger('revokeAttestation', { id })).rejects.toThrow(`is ${status}`);
});

test('an unknown attestation is a 404', async () => {
  const { inopay } = await start({ empty: true });
  await expect(inopay.getAttestation({ path: { id: 'att_test01' } })).rejects.toMatchObject({ code: 'not_found' });
});
