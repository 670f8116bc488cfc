NewRefund:
  type: object
  description: A refund to make.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/paymentId/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/amount/minimum: {level: unconfirmed, source: No page gives a range.}
  required: [paymentId, amount]
  additionalProperties: false
  properties:
    paymentId: {type: string, minLength: 1, description: The id of the payment to refund.}
    amount: {type: integer, format: int64, minimum: 1, description: 'In minor units, and no more than can still be refunded.'}
    reason: {type: string, maxLength: 500, description: Why the money is given back.}

Refund:
  type: object
  description: A refund as its creation returns it.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, amount, currency, status]
  properties:
    id: {type: string, description: 'The refund''s id: a UUID, or text that starts with `rfnd_`.'}
    paymentId: {type: string, description: The id of the refunded payment.}
    amount: {$ref: '../shared/schemas.yaml#/AmountString'}
    currency: {type: string, description: The amount's currency.}
    status: {type: string, description: Where the refund stands. Only `succeeded` is known., examples: [succeeded]}
    reason: {type: [string, 'null'], description: Why the money was given back.}
    providerRef: {type: [string, 'null'], description: The payment provider's reference.}
    createdAt: {type: string, format: date-time, description: When the refund was made.}

RefundListItem:
  type: object
  description: A refund as a list shows it.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, amount, currency, status]
  properties:
    id: {type: string, description: The refund's id.}
    amount: {$ref: '../shared/schemas.yaml#/AmountString'}
    currency: {type: string, description: The amount's currency.}
    status: {type: string, description: Where the refund stands. Only `succeeded` is known., examples: [succeeded]}
    payment:
      type: object
      description: The refunded payment.
      required: [id]
      properties:
        id: {type: string, description: The payment's id.}
        amount: {$ref: '../shared/schemas.yaml#/AmountString'}
        currency: {type: string, description: The payment's currency.}
    createdAt: {type: string, format: date-time, description: When the refund was made.}

RefundPage:
  description: One page of refunds.
  type: object
  required: [items, nextCursor, hasMore]
  properties:
    items:
      type: array
      items: {$ref: '#/RefundListItem'}
    nextCursor: {type: [string, 'null'], description: Send it as `cursor` to get the next page. Null on the last page.}
    hasMore: {type: boolean, description: Whether another page follows.}
