NewProduct:
  type: object
  description: A product to create.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/name/minLength: {level: unconfirmed, source: Empty text may pass.}
  required: [name]
  additionalProperties: false
  properties:
    name: {type: string, minLength: 1, description: The product's name.}
    description: {type: string, maxLength: 2000, description: More about the product.}
    images:
      type: array
      description: The URLs of its pictures.
      maxItems: 8
      items: {type: string, format: uri}
    active: {type: boolean, default: true, description: Whether the product is on sale.}
    prices:
      type: array
      description: The prices to create with it.
      items: {$ref: '#/NewProductPrice'}

NewProductPrice:
  type: object
  description: A price to create along with its product.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/interval/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/unitAmount/minimum: {level: unconfirmed, source: No page gives a range.}
      /properties/intervalCount/minimum: {level: unconfirmed, source: No page gives a range.}
      /properties/taxBps: {level: unconfirmed, source: The range is that of a payment link.}
  required: [unitAmount, currency]
  additionalProperties: false
  properties:
    unitAmount: {type: integer, format: int64, minimum: 0, description: The price of one unit in minor units.}
    currency: {$ref: '../shared/schemas.yaml#/CurrencyCode'}
    recurring: {type: boolean, description: Whether it is charged again and again.}
    interval: {type: string, minLength: 1, description: The unit of time between charges. Only `month` is known., examples: [month]}
    intervalCount: {type: integer, minimum: 1, description: How many intervals lie between charges.}
    taxBps: {type: integer, minimum: 0, maximum: 10000, description: Tax in basis points.}

Product:
  type: object
  description: Something that the merchant sells.
  required: [id]
  properties:
    id: {type: string, description: The product's id.}
    publicId: {type: string, description: 'Its public id, which starts with `prod_`.'}
    name: {type: string, description: The product's name.}
    description: {type: [string, 'null'], description: More about the product.}
    images:
      type: [array, 'null']
      description: The URLs of its pictures.
      items: {type: string}
    active: {type: boolean, description: Whether the product is on sale.}
    prices:
      type: array
      description: What it costs.
      items: {$ref: '#/Price'}
    createdAt: {type: string, format: date-time, description: When the product was added.}

Price:
  type: object
  description: One price of a product. Its amount is a number, unlike those of most replies.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, unitAmount, currency]
  properties:
    id: {type: string, description: The price's id.}
    publicId: {type: string, description: 'Its public id, which starts with `price_`.'}
    unitAmount: {type: integer, format: int64, description: The price of one unit in minor units.}
    currency: {type: string, description: The amount's currency.}
    recurring: {type: [boolean, 'null'], description: Whether it is charged again and again.}
    taxBps: {type: [number, 'null'], description: Tax in basis points.}

NewPrice:
  type: object
  description: A price to create by itself. Its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this body.}
  additionalProperties: true

CreatedPrice:
  type: object
  description: What creating a price by itself returns. Its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this reply.}
  additionalProperties: true
