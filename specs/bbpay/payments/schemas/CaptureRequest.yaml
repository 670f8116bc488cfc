type: object
description: How much of a pre-authorization to take.
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
  facts:
    /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
additionalProperties: false
properties:
  amount:
    $ref: ../../shared/schemas/Amount.yaml
    description: At most the authorized amount, which is also the default.
    x-further-rule: at most the authorized amount
