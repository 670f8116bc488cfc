refunds:
  post:
    operationId: createRefund
    summary: Refund a payment
    description: Gives back part or all of a payment, up to what earlier refunds have left.
    tags: [refunds]
    security: [{secretKey: ['refunds:write']}]
    x-evidence: {level: documented, source: 'Baynoy''s refunds page gives the path, the scope, the fields and one example reply.'}
    x-input-sources:
      - {in: body, name: /paymentId, from: listPayments, pointer: /id, where: {/status: succeeded}}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewRefund'}
          examples:
            partial:
              summary: Give back one dollar
              value: {paymentId: pay_test02, amount: 100, reason: Test refund}
    responses:
      '201':
        description: The refund.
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
                data: {$ref: './schemas.yaml#/Refund'}
            examples:
              partial:
                value:
                  ok: true
                  data:
                    id: rfnd_test02
                    paymentId: pay_test02
                    amount: '100'
                    currency: USD
                    status: succeeded
                    reason: Test refund
                    providerRef: test-refund-ref
                    createdAt: '2026-06-03T08:00:00.000Z'
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
  get:
    operationId: listRefunds
    summary: List refunds
    description: Lists refunds, newest first. An item holds a summary of its payment where a new refund holds `paymentId`.
    tags: [refunds]
    security: [{secretKey: ['refunds:read']}]
    x-evidence:
      level: documented
      source: 'Baynoy''s refunds page gives the path, the scope, the paging and one example reply.'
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
      - $ref: '../shared/parameters.yaml#/PageSize'
      - $ref: '../shared/parameters.yaml#/Cursor'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    responses:
      '200':
        description: One page of refunds.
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
                data: {$ref: './schemas.yaml#/RefundPage'}
            examples:
              firstPage:
                summary: The first page at `pageSize=1`
                value:
                  ok: true
                  data:
                    items:
                      - id: rfnd_test02
                        amount: '100'
                        currency: USD
                        status: succeeded
                        payment: {id: pay_test02, amount: '4900', currency: USD}
                        createdAt: '2026-06-03T08:00:00.000Z'
                    nextCursor: rfnd_test02
                    hasMore: true
              lastPage:
                summary: The page at `cursor=rfnd_test02`
                value:
                  ok: true
                  data:
                    items:
                      - id: rfnd_test01
                        amount: '500'
                        currency: USD
                        status: succeeded
                        payment: {id: pay_test01, amount: '2000', currency: USD}
                        createdAt: '2026-06-01T12:00:00.000Z'
                    nextCursor: null
                    hasMore: false
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
