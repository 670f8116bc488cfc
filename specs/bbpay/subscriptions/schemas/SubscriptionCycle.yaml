type: object
description: One charge of a subscription.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
properties:
  sequence:
    type: integer
    description: Its place in the series.
  type:
    type: string
    description: A scheduled charge, or a retry of one.
    x-typed-as: {enum: [REGULAR, RETRY]}
  startTime:
    $ref: ../../shared/schemas/ReportedDateTime.yaml
  paymentId:
    type: string
    description: The payment that it made.
  paymentState:
    $ref: ../../payments/schemas/PaymentState.yaml
  amount:
    type: number
    description: The amount charged.
    format: decimal
