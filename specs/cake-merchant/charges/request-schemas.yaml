CreateChargeRequest:
  type: object
  description: A charge to create.
  additionalProperties: false
  required: [amount]
  properties:
    amount: {$ref: '../shared/schemas.yaml#/PriceAmount'}
    currency: {$ref: '../shared/schemas.yaml#/Currency', default: USD}
    metadata:
      type: object
      description: Your own data, returned with the charge and in its events. It counts towards the 10 KB body limit.
      additionalProperties: true
      properties:
        order_id:
          type: string
          description: Your unique name for this charge. The server does not refuse a repeated one.
        return_url:
          type: string
          description: |
            Where the payment page offers to send the buyer once the payment is confirmed. The charge is made without it
            unless it starts with `http://` or `https://`.
        description:
          type: string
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
      type: string
      format: date-time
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
