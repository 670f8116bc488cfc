balance:
  get:
    operationId: getBalance
    summary: Get the balance
    description: Reads the merchant's available, pending and reserved funds in each currency.
    tags: [balance]
    security: [{secretKey: ['balance:read']}]
    x-evidence: {level: documented, source: 'Baynoy''s balance page gives the path, the scope and one example reply.'}
    parameters:
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    responses:
      '200':
        description: The balance.
        headers:
          Baynoy-Version: {$ref: '../shared/headers.yaml#/BaynoyVersion'}
          Baynoy-Version-Deprecated: {$ref: '../shared/headers.yaml#/BaynoyVersionDeprecated'}
        content:
          application/json:
            schema:
              type: object
              required: [ok, data]
              properties:
                ok: {type: boolean, const: true}
                data: {$ref: './schemas.yaml#/Balance'}
            examples:
              balance:
                value:
                  ok: true
                  data:
                    object: balance
                    currency: USD
                    livemode: false
                    available: [{amount: 125000, currency: USD}]
                    pending: [{amount: 4728, currency: USD}]
                    reserve: [{amount: 0, currency: USD}]
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
