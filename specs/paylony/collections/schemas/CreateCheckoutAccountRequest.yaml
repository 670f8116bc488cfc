type: object
description: One payment to collect by bank transfer.
x-evidence:
  level: unconfirmed
  source: Integrations send these fields. Which are required, and their limits, are our choice.
required: [name, email, phone, amount, currency, reference]
additionalProperties: false
properties:
  name:
    type: string
    description: The customer's name.
    minLength: 1
  email:
    type: string
    description: The customer's email address.
    format: email
  phone:
    type: string
    description: The customer's phone number.
    minLength: 1
  amount:
    $ref: ../../shared/schemas/Amount.yaml
  currency:
    type: string
    description: Only naira is known to work.
    enum: [NGN]
  reference:
    type: string
    description: Your own reference for the payment.
    minLength: 1
  title:
    type: string
    description: A short name for the payment.
  description:
    type: string
    description: What the payment is for.
  provider:
    $ref: ../../shared/schemas/Provider.yaml
