XmrPrice:
  type: object
  description: The price of one XMR and its movement over 24 hours.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [price, changePercent24h, high24h, low24h]
  properties:
    price: {type: number, description: The present price.}
    changePercent24h: {type: number, description: 'The change over 24 hours, in percent.'}
    high24h: {type: number, description: The highest price in 24 hours.}
    low24h: {type: number, description: The lowest price in 24 hours.}
