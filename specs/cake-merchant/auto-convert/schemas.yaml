ConfigureAutoConvertRequest:
  type: object
  description: Auto-convert settings. To turn it off, `enabled` alone is enough.
  additionalProperties: false
  required: [enabled]
  properties:
    enabled: {type: boolean, description: Whether confirmed charges are swapped.}
    currency: {$ref: '../swaps/schemas.yaml#/SwapDestination'}
    address: {type: string, minLength: 1, description: Where the swapped asset goes.}
