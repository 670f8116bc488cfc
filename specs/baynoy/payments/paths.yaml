payments:
  get:
    operationId: listPayments
    summary: List payments
    description: Lists payments, newest first. Only the hosted checkout can create one.
    tags: [payments]
    security: [{secretKey: ['payments:read']}]
    x-evidence:
      level: documented
      source: 'Baynoy''s payments page gives the path, the scope, the filters and one example reply.'
      facts:
        /x-pagination/limitParam: {level: unconfirmed, source: Two copies of the payments page say `limit` instead.}
    x-pagination:
      style: cursor
      items: /data/items
      id: /id
      order: {by: /createdAt, direction: desc}
      limitParam: pageSize
      cursorParam: cursor
      next: {body: /data/nextCursor}
      hasMore: /data/hasMore
    parameters:
      - name: status
        in: query
        description: Only payments in this state.
        schema: {type: string, enum: [pending, succeeded, failed, refunded, disputed]}
      - name: method
        in: query
        description: Only payments made this way.
        schema: {type: string, enum: [card, apple_pay, google_pay, usdc, sepa, ach]}
      - name: customerId
        in: query
        description: Only this customer's payments.
        schema: {type: string, minLength: 1}
      - name: q
        in: query
        description: Text to look for in a payment's id, provider reference and description.
        schema: {type: string}
      - $ref: '../shared/parameters.yaml#/PageSize'
      - $ref: '../shared/parameters.yaml#/Cursor'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    responses:
      '200':
        description: One page of payments.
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
                data: {$ref: './schemas.yaml#/PaymentPage'}
            examples:
              firstPage:
                summary: The first page at `pageSize=1`
                value:
                  ok: true
                  data:
                    items:
                      - id: pay_test02
                        amount: '4900'
                        currency: USD
                        feeAmount: '172'
                        netAmount: '4728'
                        status: succeeded
                        method: card
                        cardBrand: visa
                        cardLast4: '0000'
                        description: Test order 2
                        customer: {id: cus_test02, name: Test Customer, email: customer@example.com}
                        availableOn: '2026-06-04T10:15:00.000Z'
                        createdAt: '2026-06-02T10:15:00.000Z'
                    nextCursor: pay_test02
                    hasMore: true
              lastPage:
                summary: The page at `cursor=pay_test02`
                value:
                  ok: true
                  data:
                    items:
                      - id: pay_test01
                        amount: '2000'
                        currency: USD
                        feeAmount: '88'
                        netAmount: '1912'
                        status: succeeded
                        method: card
                        cardBrand: visa
                        cardLast4: '0000'
                        description: Test order 1
                        customer: {id: cus_test02, name: Test Customer, email: customer@example.com}
                        availableOn: '2026-06-03T09:30:00.000Z'
                        createdAt: '2026-06-01T09:30:00.000Z'
                    nextCursor: null
                    hasMore: false
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
