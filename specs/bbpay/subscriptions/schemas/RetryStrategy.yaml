type: object
description: How a failed charge is tried again. Without it, one failure cancels the subscription.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
  facts:
    /properties/frequency/minimum: {level: unconfirmed, source: The limit of one of them.}
    /properties/numberOfCycles/minimum: {level: unconfirmed, source: The limit of one of them.}
required: [frequency, numberOfCycles]
properties:
  frequency:
    type: integer
    description: Units between retries.
    minimum: 1
  frequencyUnit:
    $ref: ./FrequencyUnit.yaml
  numberOfCycles:
    type: integer
    description: How many retries are made.
    minimum: 1
  amountAdjustments:
    type: array
    description: The percentage of the amount to charge at each retry in turn.
    items:
      type: integer
      minimum: 1
