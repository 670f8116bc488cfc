type: object
description: One step in the processing of a payment.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
properties:
  id:
    type: integer
    description: Id of the step.
    format: int64
  operation:
    $ref: ./PaymentOperationType.yaml
  started:
    type: string
    description: When the step began.
    format: date-time
  completed:
    type: string
    description: When the step ended.
    format: date-time
  paymentState:
    $ref: ./PaymentState.yaml
  outgoingMessages:
    type: string
    description: What was sent to the provider, as one text.
    x-sensitive: true
  incomingMessages:
    type: string
    description: What the provider sent, as one text.
    x-sensitive: true
