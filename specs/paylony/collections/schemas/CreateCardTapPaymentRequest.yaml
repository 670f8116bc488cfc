type: object
description: >-
  One payment to collect by a tap of a card. The required fields are our choice among those that one integration
  sends.
x-evidence:
  level: unconfirmed
  source: Integrations send these fields. Which are required, and their limits, are our choice.
required: [amount, currency, name, email, phone, terminal_id, reference]
additionalProperties: false
properties:
  amount:
    type: number
    description: Naira as a JSON number, unlike the other amounts of this API.
    format: decimal
    exclusiveMinimum: 0
    multipleOf: 0.01
  currency:
    type: string
    description: Only naira is known to work.
    enum: [NGN]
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
    description: The customer's phone number. An empty one gets code `07`.
    minLength: 1
  terminal_id:
    type: string
    description: The terminal that takes the card.
    minLength: 1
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
  redirectUrl:
    type: string
    description: Where the customer goes afterwards.
    format: uri
