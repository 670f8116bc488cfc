xmr:
  get:
    operationId: getXmrPrice
    summary: Get the XMR price
    tags: [Price]
    security: []
    description: Returns Kraken's present price of one XMR in dollars or euros.
    x-evidence:
      level: documented
      source: The provider's API reference.
      facts:
        /parameters/0/schema/default: {level: unconfirmed, source: The value in the reference's one example.}
    parameters:
      - name: currency
        in: query
        description: The currency of the price.
        schema: {type: string, enum: [USD, EUR], default: USD}
        example: USD
    responses:
      '200':
        description: The price.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/XmrPrice'}
            examples:
              dollars:
                value: {price: 170, changePercent24h: 2.5, high24h: 175, low24h: 165}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
