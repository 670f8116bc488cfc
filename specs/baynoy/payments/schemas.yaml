Payment:
  type: object
  description: A payment taken through the hosted checkout.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, amount, currency, status]
  properties:
    id: {type: string, description: 'The payment''s id: a UUID, or text that starts with `pay_`.'}
    amount: {$ref: '../shared/schemas.yaml#/AmountString'}
    currency: {type: string, description: The currency of all three amounts.}
    feeAmount: {type: [string, 'null'], pattern: '^-?[0-9]+$', description: The fee in minor units.}
    netAmount: {type: [string, 'null'], pattern: '^-?[0-9]+$', description: 'What is left after the fee, in minor units.'}
    status:
      type: string
      description: 'Known values are `pending`, `succeeded`, `failed`, `refunded` and `disputed`.'
      examples: [succeeded]
    method:
      type: [string, 'null']
      description: 'Known values are `card`, `apple_pay`, `google_pay`, `usdc`, `sepa` and `ach`.'
      examples: [card]
    cardBrand: {type: [string, 'null'], description: 'The card''s network, if a card was used.'}
    cardLast4: {type: [string, 'null'], description: 'The card''s last four digits, if a card was used.', x-sensitive: true}
    description: {type: [string, 'null'], description: What was paid for.}
    customer:
      description: Who paid.
      anyOf: [{$ref: '../customers/schemas.yaml#/CustomerSummary'}, {type: 'null'}]
    availableOn: {type: [string, 'null'], format: date-time, description: When the funds become available.}
    createdAt: {type: string, format: date-time, description: When the payment was made.}

PaymentPage:
  description: One page of payments.
  type: object
  required: [items, nextCursor, hasMore]
  properties:
    items:
      type: array
      items: {$ref: '#/Payment'}
    nextCursor: {type: [string, 'null'], description: Send it as `cursor` to get the next page. Null on the last page.}
    hasMore: {type: boolean, description: Whether another page follows.}

EventPayment:
  type: object
  description: |
    A payment as an event carries it. Unlike in a listed payment, the amount is a number, the currency is in lower case
    and the customer is an id.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, amount, currency, status]
  properties:
    id: {type: string, description: The payment's id.}
    amount: {type: integer, format: int64, description: In minor units.}
    currency: {type: string, description: 'The currency in lower case, such as `usd`.'}
    status: {type: string, description: Where the payment stands., examples: [succeeded]}
    customer: {type: [string, 'null'], description: The id of the customer who paid.}
