type: object
description: Bills the customer at an interval. It applies only when `startRecurring` is true.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
  facts:
    /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
    /properties/description/maxLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/frequency/minimum: {level: unconfirmed, source: The limit of one of them.}
    /properties/numberOfCycles/minimum: {level: unconfirmed, source: The limit of one of them.}
required: [frequency]
additionalProperties: false
properties:
  description:
    type: string
    description: What the subscription is for.
    maxLength: 512
  amount:
    type: number
    description: The amount of each charge. The first payment's by default.
    format: decimal
  startTime:
    $ref: ../../shared/schemas/LocalDateTime.yaml
    description: The first charge. One interval after the first deposit by default.
  frequency:
    type: integer
    description: Units between charges.
    minimum: 1
  frequencyUnit:
    $ref: ./FrequencyUnit.yaml
  numberOfCycles:
    type: integer
    description: How many charges are made. There is no end by default.
    minimum: 1
  retryStrategy:
    allOf:
      - $ref: ./RetryStrategy.yaml
    unevaluatedProperties: false
