Payout:
  type: object
  description: Money sent from the balance to the merchant.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, amount, currency, status]
  properties:
    id: {type: string, description: 'The payout''s id: a UUID, or text that starts with `po_`.'}
    amount: {$ref: '../shared/schemas.yaml#/AmountString'}
    currency: {type: string, description: The amount's currency.}
    destination: {type: string, description: Where the money goes. Only `bank` is known., examples: [bank]}
    method: {type: string, description: How it is sent. Only `standard` is known., examples: [standard]}
    status:
      type: string
      description: 'Known values are `pending`, `in_transit`, `paid`, `failed` and `cancelled`.'
      examples: [paid]
    providerRef: {type: [string, 'null'], description: The payment provider's reference.}
    paidAt: {type: [string, 'null'], format: date-time, description: 'When it was paid, if it has been.'}
    createdAt: {type: string, format: date-time, description: When the payout was made.}

PayoutPage:
  description: One page of payouts.
  type: object
  required: [items, nextCursor, hasMore]
  properties:
    items:
      type: array
      items: {$ref: '#/Payout'}
    nextCursor: {type: [string, 'null'], description: Send it as `cursor` to get the next page. Null on the last page.}
    hasMore: {type: boolean, description: Whether another page follows.}
