type: object
description: A series of charges that a recurring deposit started.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
properties:
  id:
    type: string
    description: bbpay's id of the subscription.
  customerReferenceId:
    type: string
    description: Your own id for the customer.
  description:
    type: string
    description: What the subscription is for.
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
  frequencyUnit:
    type: string
    description: The unit of the interval. Other values may appear.
    x-typed-as: {enum: [MINUTE, DAY, WEEK, MONTH]}
  requestedNumberOfCycles:
    type: integer
    description: How many charges were asked for.
  state:
    $ref: ./SubscriptionState.yaml
  retryStrategy:
    $ref: ./RetryStrategy.yaml
  cycles:
    type: array
    description: The charges so far.
    items:
      $ref: ./SubscriptionCycle.yaml
