NewAttestation:
  type: object
  description: What Inopay needs to issue an attestation. Its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this body.}
  additionalProperties: true

Attestation:
  type: object
  description: |
    A KYC attestation. The seven fields from `sub` to `sig` are the signed document and always come together. Whether a
    reply holds them at the top, as here, or nests them is not known, so none is required by itself.
  x-evidence:
    level: unconfirmed
    source: The signed fields are from the KYC page of Inopay's staging site; `id` and `status` are inferred from the route list.
  additionalProperties: true
  dependentRequired:
    sig: [sub, iss, iat, exp, level, jurisdictions]
  properties:
    id: {type: string, description: 'The attestation''s id, which starts with `att_`.'}
    status: {type: string, description: Where the attestation stands. Its values are not known.}
    sub: {type: string, description: 'The investor''s pseudonymous id, which starts with `ino_`.'}
    iss: {type: string, x-typed-as: {enum: [inopay.kyc.v1]}, description: The issuer.}
    iat: {type: string, format: date-time, description: 'When it was issued. A date-time, not an epoch number.'}
    exp: {type: string, format: date-time, description: 'When it expires. A date-time, not an epoch number.'}
    level: {type: string, x-typed-as: {enum: [tier_1, tier_2, tier_3]}, description: The KYC tier. Other values may appear.}
    jurisdictions:
      type: array
      description: Where the attestation holds. Other values may appear.
      items: {type: string, x-typed-as: {enum: [UEMOA, CEMAC, GHANA]}}
    sig:
      type: string
      description: |
        The Ed25519 signature of the document's RFC 8785 canonical form, in base64url. Inopay serves the public key at
        `/.well-known/inopay`.
