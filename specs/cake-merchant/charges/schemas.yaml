ChargeStatus:
  type: string
  description: Where a charge stands. One that is paid after it expired becomes `confirmed`. Other values may appear.
  x-evidence: {level: unconfirmed, source: The API reference uses these three values and gives no list.}
  x-typed-as: {enum: [pending, confirmed, expired]}
  examples: [pending, confirmed, expired]

ChargeMetadata:
  type: [object, 'null']
  description: The data that the charge was created with, and what the buyer entered.
  additionalProperties: true
  properties:
    order_id: {x-typed-as: {type: [string, number]}, description: The merchant's name for this charge.}
    return_url: {type: string, description: Where the buyer can go after paying.}
    description: {x-typed-as: {type: string}, description: Text that the buyer sees.}
    buyer_info:
      type: object
      description: The buyer's answers by field name. By default they are removed after 14 days.
      x-sensitive: true
      additionalProperties: true

ListedCharge:
  type: object
  description: A charge in a list, where only `id`, `amount` and `status` are known to be present.
  required: [id, amount, status]
  properties:
    id: {type: string, description: '`ch_` and 24 hex digits.'}
    merchant_id: {type: string, description: The merchant's public id.}
    amount: {type: number, format: decimal, description: The price in `currency`.}
    currency: {$ref: '../shared/schemas.yaml#/Currency'}
    amount_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount', description: 'What the buyer must send, fixed at creation.'}
    subaddress: {type: string, description: The Monero address for this charge alone.}
    subaddress_index: {type: integer, description: The subaddress's index in the wallet's primary account.}
    status: {$ref: '#/ChargeStatus'}
    confirmations: {type: integer, description: Blocks that confirm the payment. An earlier build needed 10.}
    metadata: {$ref: '#/ChargeMetadata'}
    created_at: {type: string, format: date-time, description: When the charge was created.}
    expires_at: {type: string, format: date-time, description: When the time to pay runs out.}
    confirmed_at: {type: [string, 'null'], format: date-time, description: 'When it was confirmed, if it has been.'}

Charge:
  description: One Monero payment that a merchant expects. By default it is deleted after 30 days.
  allOf:
    - $ref: '#/ListedCharge'
    - type: object
      x-evidence: {level: unconfirmed, source: One example cannot show which fields are always present.}
      required:
        [merchant_id, currency, amount_xmr, subaddress, subaddress_index, confirmations, created_at, expires_at]

ChargeList:
  type: object
  description: The newest charges.
  required: [charges]
  properties:
    charges:
      type: array
      items: {$ref: '#/ListedCharge'}

PublicCharge:
  type: object
  description: What a buyer may see of a charge. It also has fields for the link's state, whose names are unknown.
  x-evidence:
    level: unconfirmed
    source: The API reference describes this view without showing it. The names here are those of a full charge and its metadata.
  additionalProperties: true
  properties:
    id: {type: string, description: The charge's id.}
    amount: {type: number, format: decimal, description: The price in `currency`.}
    currency: {$ref: '../shared/schemas.yaml#/Currency'}
    amount_xmr: {$ref: '../shared/schemas.yaml#/XmrAmount'}
    subaddress: {type: string, description: The Monero address to pay.}
    status: {$ref: '#/ChargeStatus'}
    description: {x-typed-as: {type: [string, 'null']}, description: Text for the buyer.}
    return_url: {type: [string, 'null'], description: Where the buyer can go after paying.}

ChargeQr:
  type: object
  description: A QR code for an `img` element.
  required: [dataurl]
  properties:
    dataurl: {type: string, description: A PNG as a base64 data URL.}

BuyerInfo:
  type: object
  description: One value for each name in the charge's `fields`. The two listed here are only common choices.
  x-evidence: {level: unconfirmed, source: The API reference does not show the form. Its inputs are taken to be named as in `fields`.}
  x-sensitive: true
  additionalProperties: {type: string}
  properties:
    email: {type: string, description: The buyer's email address., x-sensitive: true}
    shipping_address: {type: string, description: Where to send the goods., x-sensitive: true}
