TierTwoAttestation:
  summary: The signed fields beside an id; the signature is a placeholder
  value:
    id: att_test01
    sub: ino_test01
    iss: inopay.kyc.v1
    iat: '2026-04-25T09:00:00Z'
    exp: '2027-04-25T09:00:00Z'
    level: tier_2
    jurisdictions: [UEMOA]
    sig: ZmFrZS1zaWduYXR1cmU
