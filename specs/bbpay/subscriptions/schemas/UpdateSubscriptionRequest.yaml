type: object
description: A change to a subscription.
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
  facts:
    /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
additionalProperties: false
properties:
  state:
    type: string
    description: The new state. Cancelling is the only change there is.
    enum: [CANCELLED]
