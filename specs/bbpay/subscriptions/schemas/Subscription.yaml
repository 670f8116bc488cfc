type: object
description: A series of charges that a recurring deposit started.
x-evidence:
  level: corroborated
  source: >-
    Two other gateways on the same platform agree on the names and types. The limits come from one of them.
properties:
  id:
    type: string
    description: bbpay's id of the subscription.
    maxLength: 32
  customerReferenceId:
    type: string
    description: Your own id for the customer.
    maxLength: 128
  description:
    type: string
    description: What the subscription is for.
    maxLength: 512
  amount:
    type: number
    description: The amount of each charge.
    format: decimal
  currency:
    $ref: ../../shared/schemas/Currency.yaml
  recurringToken:
    type: string
    description: The token of the recurring chain.
    x-sensitive: true
  createTime:
    $ref: ../../shared/schemas/ReportedDateTime.yaml
  startTime:
    $ref: ../../shared/schemas/ReportedDateTime.yaml
  frequency:
    type: integer
    description: Units between charges.
    minimum: 1
  frequencyUnit:
    $ref: ./FrequencyUnit.yaml
  requestedNumberOfCycles:
    type: integer
    description: How many charges were asked for.
    minimum: 1
  state:
    $ref: ./SubscriptionState.yaml
  retryStrategy:
    $ref: ./RetryStrategy.yaml
  cycles:
    type: array
    description: The charges so far.
    items:
      $ref: ./SubscriptionCycle.yaml
