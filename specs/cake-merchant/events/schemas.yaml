ChargeCreatedEvent:
  type: object
  description: A charge was created.
  required: [event, data, timestamp]
  properties:
    event: {type: string, const: charge.created}
    data: {$ref: '../charges/schemas.yaml#/Charge'}
    timestamp: {type: string, format: date-time, description: When the event arose. A retry keeps this time.}

ChargePendingEvent:
  type: object
  description: A payment was seen.
  required: [event, data, timestamp]
  properties:
    event: {type: string, const: charge.pending}
    data: {$ref: '../charges/schemas.yaml#/Charge'}
    timestamp: {type: string, format: date-time, description: When the event arose. A retry keeps this time.}

ChargeConfirmedEvent:
  type: object
  description: A charge was confirmed.
  required: [event, data, timestamp]
  properties:
    event: {type: string, const: charge.confirmed}
    data: {$ref: '../charges/schemas.yaml#/Charge'}
    timestamp: {type: string, format: date-time, description: When the event arose. A retry keeps this time.}

ChargeLateConfirmedEvent:
  type: object
  description: An expired charge was paid.
  required: [event, data, timestamp]
  properties:
    event: {type: string, const: charge.late_confirmed}
    data: {$ref: '../charges/schemas.yaml#/Charge'}
    timestamp: {type: string, format: date-time, description: When the event arose. A retry keeps this time.}

ChargeExpiredEvent:
  type: object
  description: A charge expired.
  required: [event, data, timestamp]
  properties:
    event: {type: string, const: charge.expired}
    data: {$ref: '../charges/schemas.yaml#/Charge'}
    timestamp: {type: string, format: date-time, description: When the event arose. A retry keeps this time.}

PayoutSentEvent:
  type: object
  description: A payout was sent.
  required: [event, data, timestamp]
  properties:
    event: {type: string, const: payout.sent}
    data: {$ref: '#/SentPayout'}
    timestamp: {type: string, format: date-time, description: When the event arose. A retry keeps this time.}

SentPayout:
  type: object
  description: A payout as its event reports it.
  required: [payout_id, amount_xmr, fee_xmr, tx_hash, charge_count]
  properties:
    payout_id: {type: string, description: '`po_` and 24 hex digits.'}
    amount_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: What the merchant was sent.}
    fee_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: The platform's fee.}
    tx_hash: {type: string, description: The Monero transaction's hash.}
    charge_count: {type: integer, description: How many charges it pays out. The sweep's reply calls this `charges_paid`.}
