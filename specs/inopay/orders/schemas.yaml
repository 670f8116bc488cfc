OrderSide:
  type: string
  description: Whether the order buys or sells.
  enum: [buy, sell]
  x-evidence: {level: unconfirmed, source: The REST v1 reference shows only `buy`; `sell` is its plain counterpart.}

NewOrder:
  type: object
  description: An order to submit.
  x-evidence:
    level: documented
    source: The fields are from the reference's one example.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/rcpt_to/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/kyc_attestation_id/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/instrument/minLength: {level: unconfirmed, source: Empty text may pass.}
      /required: {level: unconfirmed, source: 'Our choice, since an order with no limit could trade at any price.'}
      /properties/limit_price_cents/minimum: {level: unconfirmed, source: The reference gives no range.}
  required: [rcpt_to, kyc_attestation_id, instrument, side, qty, limit_price_cents]
  additionalProperties: false
  properties:
    rcpt_to: {type: string, minLength: 1, description: The id of the approved SGI that gets the order.}
    kyc_attestation_id: {type: string, minLength: 1, description: The id of the investor's KYC attestation.}
    instrument: {type: string, minLength: 1, description: 'What to trade, such as `SNTS.BRVM`.'}
    side: {$ref: '#/OrderSide'}
    qty: {type: integer, minimum: 1, description: How many units to trade.}
    limit_price_cents:
      type: integer
      format: int64
      minimum: 1
      description: The limit price in XOF cents, so 1250000 is 12,500 XOF.
    submitted_at: {type: string, format: date-time, description: 'When the order was submitted, in UTC.'}
    client_metadata:
      type: object
      description: Data of your own, such as a back-office reference.
      additionalProperties: true

Order:
  type: object
  description: An order and how far it has been filled.
  required: [id, status]
  properties:
    id: {type: string, description: 'The order''s id, which starts with `ord_`.'}
    status: {type: string, description: Where the order stands. Only `routed` is documented., examples: [routed]}
    rcpt_to: {type: string, description: The id of the SGI that got the order.}
    instrument: {type: string, description: What is traded.}
    side: {type: string, x-typed-as: {enum: [buy, sell]}, description: Whether the order buys or sells.}
    qty: {type: integer, description: How many units were ordered.}
    limit_price_cents: {type: [integer, 'null'], format: int64, description: The limit price in XOF cents.}
    filled_qty: {type: integer, description: How many units have been traded so far.}
    average_fill_price_cents:
      type: [integer, 'null']
      format: int64
      description: The mean price of the fills in XOF cents. Null until the first fill.
    created_at: {type: string, format: date-time, description: When the order was made.}
    updated_at: {type: string, format: date-time, description: When the order last changed.}

OrderExecution:
  type: object
  description: A full or partial fill of an order.
  required: [order_id]
  properties:
    order_id: {type: string, description: The order's id.}
    rcpt_to: {type: string, description: The id of the SGI that got the order.}
    instrument: {type: string, description: What was traded.}
    side: {type: string, x-typed-as: {enum: [buy, sell]}, description: Whether the order buys or sells.}
    filled_qty: {type: integer, description: Units filled. Whether it counts earlier fills too is not known.}
    average_fill_price_cents: {type: integer, format: int64, description: The mean price in XOF cents.}
    executed_at: {type: string, format: date-time, description: When the trade took place.}
    exchange_ref: {type: string, description: The exchange's reference for the trade.}
