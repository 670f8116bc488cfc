type: object
description: The number to look up.
required: [bvn]
additionalProperties: false
properties:
  bvn:
    type: string
    description: An eleven-digit Bank Verification Number.
    pattern: ^\d{11}$
    x-sensitive: true
