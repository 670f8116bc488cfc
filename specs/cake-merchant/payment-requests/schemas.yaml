CreatePaymentRequestRequest:
  type: object
  description: A payment request to create.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /else: {level: unconfirmed, source: A price finer than a cent may be rounded rather than refused.}
  additionalProperties: false
  required: [amount]
  properties:
    amount: {$ref: '../shared/schemas.yaml#/PriceAmount'}
    currency: {$ref: '../shared/schemas.yaml#/Currency', default: USD}
    description: {type: string, maxLength: 500, description: Text for the buyer. The server removes any HTML.}
    reference: {type: string, maxLength: 100, description: Your own name for this request.}
    single_use: {type: boolean, default: true, description: Whether the first successful payment uses the link up.}
    fields: {$ref: '../shared/schemas.yaml#/BuyerFields'}
    expires_at:
      $ref: '../shared/schemas.yaml#/IsoTime'
      description: When the link stops working, which must be in the future. Without it the link does not expire.
  # Only a price in XMR may be finer than a cent.
  if:
    additionalProperties: true
    required: [currency]
    properties:
      currency: {const: XMR}
  else:
    additionalProperties: true
    properties:
      amount: {type: number, multipleOf: 0.01}

PaymentRequest:
  type: object
  description: A link with a fixed price. It has further fields that are not known.
  x-evidence: {level: unconfirmed, source: The start of one reply in the provider's guide to an earlier build.}
  additionalProperties: true
  properties:
    id: {type: string, description: 'Starts with `pr_`. An earlier build used 32 hex digits.'}
    amount: {type: number, format: decimal, description: The price in `currency`.}
    currency: {type: string, description: 'USD, EUR or XMR. An earlier build also had GBP.'}
    description: {type: [string, 'null'], description: Text for the buyer.}
    reference: {type: [string, 'null'], description: The merchant's name for this request.}
    single_use: {type: [boolean, integer], description: 'Whether one payment uses the link up. It may come as 0 or 1.'}

PaymentRequestList:
  type: [object, array]
  x-typed-as: {type: object}
  description: The newest payment requests.
  x-evidence:
    level: unconfirmed
    source: The API reference does not show this body. The list's name is assumed, after the list of charges.
  additionalProperties: true
  properties:
    payment_requests:
      type: array
      items: {$ref: '#/PaymentRequest'}

PublicPaymentRequest:
  type: object
  description: What a buyer may see of a payment request. It has further fields that are not known.
  x-evidence: {level: unconfirmed, source: The API reference names these two fields and shows no reply.}
  additionalProperties: true
  properties:
    xmr_price: {type: number, format: decimal, description: The price of one XMR at this moment.}
    amount_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount'}
