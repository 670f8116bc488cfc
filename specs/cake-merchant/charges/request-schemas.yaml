CreateChargeRequest:
  type: object
  description: A charge to create.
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
    metadata:
      type: object
      description: Any JSON of your own, returned with the charge and in its events. It counts towards the 10 KB body limit.
      additionalProperties: true
      properties:
        order_id:
          x-typed-as: {type: string}
          description: Your unique name for this charge. Do not count on the server to refuse a repeated one.
          x-evidence: {level: unconfirmed, source: The API reference does not say what a repeated one does.}
        return_url:
          x-typed-as: {type: string}
          description: |
            Where the payment page offers to send the buyer once the payment is confirmed. The charge is made without it
            unless it starts with `http://` or `https://`.
        description:
          x-typed-as: {type: string}
          description: Text that the buyer sees on the payment page.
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

CreateButtonChargeRequest:
  type: object
  description: >-
    A button charge to create. It needs `merchant_id` or `payment_request_id`, and takes `expires_at` or `expires_in`
    but not both.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/payment_request_id/minLength: {level: unconfirmed, source: Empty text may pass.}
      /else: {level: unconfirmed, source: A price finer than a cent may be rounded rather than refused.}
      /properties/expires_in/exclusiveMinimum: {level: unconfirmed, source: The reference gives no range.}
      /properties/description/maxLength: {level: unconfirmed, source: Longer text may be cut rather than refused.}
  additionalProperties: false
  required: [amount]
  properties:
    merchant_id:
      type: string
      pattern: '^[0-9a-fA-F]{32}$'
      description: The merchant's public id, which is safe to put in a web page.
    payment_request_id:
      type: string
      minLength: 1
      description: The payment request that this charge is for. It implies the merchant.
    amount: {$ref: '../shared/schemas.yaml#/PriceAmount'}
    currency: {$ref: '../shared/schemas.yaml#/Currency', default: USD}
    description:
      type: string
      maxLength: 500
      description: Text for the buyer, which the server sanitizes.
    fields: {$ref: '../shared/schemas.yaml#/BuyerFields'}
    expires_at:
      $ref: '../shared/schemas.yaml#/IsoTime'
      description: When the link stops working. This is not the payment timeout of the same name on a charge.
    expires_in:
      type: number
      exclusiveMinimum: 0
      description: Hours from creation until the link stops working.
  anyOf:
    - required: [merchant_id]
    - required: [payment_request_id]
  not:
    additionalProperties: true
    required: [expires_at, expires_in]
    properties:
      expires_at: {type: string}
      expires_in: {type: number}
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
