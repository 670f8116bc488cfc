type: object
description: The number to look up.
x-evidence:
  level: unconfirmed
  source: Integrations send these fields. Which are required, and their limits, are our choice.
required: [bvn]
additionalProperties: false
properties:
  bvn:
    type: string
    description: An eleven-digit Bank Verification Number.
    pattern: ^\d{11}$
    x-sensitive: true
