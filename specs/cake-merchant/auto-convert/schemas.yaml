ConfigureAutoConvertRequest:
  type: object
  description: Auto-convert settings. To turn it off, `enabled` alone is enough.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/address/minLength: {level: unconfirmed, source: Empty text may pass.}
      /required: {level: unconfirmed, source: A guide to an earlier build sends `enabled` alone.}
  additionalProperties: false
  required: [enabled]
  properties:
    enabled: {type: boolean, description: Whether confirmed charges are swapped.}
    currency: {$ref: '../swaps/schemas.yaml#/SwapDestination'}
    address: {type: string, minLength: 1, description: Where the swapped asset goes.}
