import { createPrivateKey, type KeyObject, sign } from 'node:crypto';
import { stringifyJson } from '../../generated/_runtime/values/json.js';
import { type Handlers, Refusal } from '../../generated/inopay/server.js';
import type { Attestation, NewAttestation } from '../../generated/inopay/types.js';
import { Collection } from '../core/collection.js';
import { ControlError, existing } from '../core/control-input.js';
import { invalidField } from '../core/invalid-field.js';
import type { World } from '../core/provider.js';
import type { Events } from './events.js';

const LIFETIME_MS = 365 * 86_400_000;
const LEVELS: unknown[] = ['tier_1', 'tier_2', 'tier_3'];
const JURISDICTIONS: unknown[] = ['UEMOA', 'CEMAC', 'GHANA'];
// RFC 8410: what comes before the 32 bytes of an Ed25519 private key in PKCS #8.
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');

type Claims = Pick<Attestation, 'sub' | 'level' | 'jurisdictions'>;
export type Issued = Attestation & { id: string; exp: string; status: 'active' | 'expired' | 'revoked' };

/** The request's fields are unknown, so it may name those of the signed document and anything else is ignored. */
function readClaims({ sub, level, jurisdictions }: NewAttestation): Claims {
  if (sub !== undefined && !(typeof sub === 'string' && /^ino_\w{1,64}$/.test(sub))) {
    throw invalidField('sub', 'pattern', 'must be ino_ and up to 64 letters, digits or underscores');
  }
  if (level !== undefined && !LEVELS.includes(level)) {
    throw invalidField('level', 'enum', `must be one of ${LEVELS.join(', ')}`);
  }
  const areKnown = Array.isArray(jurisdictions) && jurisdictions.every((each) => JURISDICTIONS.includes(each));
  if (jurisdictions !== undefined && !areKnown) {
    throw invalidField('jurisdictions', 'enum', `must be a list of any of ${JURISDICTIONS.join(', ')}`);
  }
  return { sub, level, jurisdictions } as Claims;
}

export function createSigningKey({ random }: World): KeyObject {
  return createPrivateKey({ key: Buffer.concat([PKCS8_PREFIX, random.bytes(32)]), format: 'der', type: 'pkcs8' });
}

export class Attestations {
  private readonly records = new Collection<Issued>({ id: ({ id }) => id });

  constructor(
    private readonly world: World,
    private readonly events: Events,
    private readonly privateKey: KeyObject,
  ) {}

  readonly handlers: Handlers = {
    createAttestation: ({ body }) => ({ status: 201, body: this.issue(readClaims(body)) }),
    getAttestation: ({ path: { id } }) => {
      const attestation = this.find(id);
      if (!attestation) throw new Refusal('notFound', `Attestation ${id} not found`);
      return { status: 200, body: attestation };
    },
  };

  issue(claims: Claims = {}, id = `att_${this.world.random.text(12)}`): Issued {
    const { clock, random } = this.world;
    const now = clock.now();
    const document = {
      sub: claims.sub ?? `ino_${random.text(12)}`,
      iss: 'inopay.kyc.v1' as const,
      iat: clock.iso(now),
      exp: clock.iso(now + LIFETIME_MS),
      level: claims.level ?? 'tier_2',
      jurisdictions: [...new Set(claims.jurisdictions ?? (['UEMOA'] as const))],
    };
    // With nothing but ASCII strings, sorted keys and no white space are all of RFC 8785.
    const canonical = Buffer.from(stringifyJson(document, { sortKeys: true }));
    const sig = sign(null, canonical, this.privateKey).toString('base64url');
    const attestation = this.records.add({ id, status: 'active', ...document, sig });
    this.events.emit('kyc.attested', attestation);
    return attestation;
  }

  find(id: string): Issued | undefined {
    const attestation = this.records.get(id);
    if (attestation?.status === 'active' && this.world.clock.now() >= Date.parse(attestation.exp)) {
      attestation.status = 'expired';
    }
    return attestation;
  }

  revoke(id: string): Issued {
    const attestation = existing(this.find(id), 'attestation', id);
    if (attestation.status !== 'active') throw new ControlError(`Attestation ${id} is ${attestation.status}`);
    attestation.status = 'revoked';
    this.events.emit('kyc.revoked', attestation);
    return structuredClone(attestation);
  }
}
