products:
  post:
    operationId: createProduct
    summary: Create a product
    description: Adds a product, along with any prices that it starts with.
    tags: [products]
    security: [{secretKey: ['products:write']}]
    x-evidence: {level: documented, source: 'Baynoy''s products page gives the path, the scope, the fields and one example reply.'}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewProduct'}
          examples:
            monthlyPlan:
              summary: A plan at 29 dollars a month
              value:
                name: Test plan
                description: A plan for testing
                images: ['https://example.com/plan.png']
                prices: [{unitAmount: 2900, currency: USD, recurring: true, interval: month, intervalCount: 1, taxBps: 0}]
    responses:
      '201':
        description: The new product.
        x-evidence: {level: unconfirmed, source: The body is from Baynoy's example; the status is our choice.}
        headers:
          Baynoy-Version: {$ref: '../shared/headers.yaml#/BaynoyVersion'}
          Baynoy-Version-Deprecated: {$ref: '../shared/headers.yaml#/BaynoyVersionDeprecated'}
          Idempotent-Replayed: {$ref: '../shared/headers.yaml#/IdempotentReplayed'}
        content:
          application/json:
            schema:
              type: object
              required: [ok, data]
              properties:
                ok: {type: boolean, const: true}
                data: {$ref: './schemas.yaml#/Product'}
            examples:
              monthlyPlan:
                value:
                  ok: true
                  data:
                    id: 00000000-0000-4000-8000-000000000001
                    publicId: prod_test01
                    name: Test plan
                    description: A plan for testing
                    images: ['https://example.com/plan.png']
                    active: true
                    prices:
                      - id: 00000000-0000-4000-8000-000000000002
                        publicId: price_test01
                        unitAmount: 2900
                        currency: USD
                        recurring: true
                        taxBps: 0
                    createdAt: '2026-06-01T09:00:00.000Z'
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

prices:
  post:
    operationId: createPrice
    summary: Create a price
    description: |
      Adds a price. Nothing but the path is known, so the body and the reply are open objects. The documented way to
      make a price is to give `prices` when creating a product.
    tags: [products]
    security: [{secretKey: ['products:write']}]
    x-evidence: {level: unconfirmed, source: Baynoy's idempotency page names the path and nothing more; the scope is our choice.}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewPrice'}
          examples:
            unknownFields:
              summary: Empty, because the fields are not known
              value: {}
    responses:
      '201':
        description: The new price.
        headers:
          Baynoy-Version: {$ref: '../shared/headers.yaml#/BaynoyVersion'}
          Baynoy-Version-Deprecated: {$ref: '../shared/headers.yaml#/BaynoyVersionDeprecated'}
          Idempotent-Replayed: {$ref: '../shared/headers.yaml#/IdempotentReplayed'}
        content:
          application/json:
            schema:
              type: object
              required: [ok, data]
              properties:
                ok: {type: boolean, const: true}
                data: {$ref: './schemas.yaml#/CreatedPrice'}
            examples:
              unknownFields:
                summary: Empty, because the fields are not known
                value: {ok: true, data: {}}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
