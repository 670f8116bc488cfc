PayoutBalance:
  type: object
  description: What a sweep would pay now.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [unpaid_charges, total_xmr, fee_rate, net_xmr, has_payout_address]
  properties:
    unpaid_charges: {type: integer, description: How many confirmed charges have not been paid out.}
    total_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: Their sum.}
    fee_rate: {type: number, description: 'The platform''s fee as a fraction, so 0.01 is 1%. It is 0 by default.'}
    net_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: The sum less the fee. It may be rounded.}
    has_payout_address: {type: boolean, description: Whether a payout address is set.}

SweptPayout:
  type: object
  description: A payout that a sweep has just sent.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [payout_id, amount_xmr, fee_xmr, tx_hash, charges_paid]
  properties:
    payout_id: {type: string, description: '`po_` and 24 hex digits.'}
    amount_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: What the merchant was sent.}
    fee_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: The platform's fee.}
    tx_hash: {type: string, description: The Monero transaction's hash.}
    charges_paid: {type: integer, description: How many charges it pays out.}

PayoutList:
  type: [object, array]
  x-typed-as: {type: object}
  description: The merchant's payouts, in a shape that is not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true
