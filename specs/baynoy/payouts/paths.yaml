payouts:
  get:
    operationId: listPayouts
    summary: List payouts
    description: Lists payouts, newest first. Only the dashboard can create one.
    tags: [payouts]
    security: [{secretKey: ['payouts:read']}]
    x-evidence:
      level: documented
      source: 'Baynoy''s payouts page gives the path, the scope, the filter and one example reply.'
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
        description: Only payouts in this state.
        schema: {type: string, enum: [pending, in_transit, paid, failed, cancelled]}
      - $ref: '../shared/parameters.yaml#/PageSize'
      - $ref: '../shared/parameters.yaml#/Cursor'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    responses:
      '200':
        description: One page of payouts.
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
                data: {$ref: './schemas.yaml#/PayoutPage'}
            examples:
              firstPage:
                summary: The first page at `pageSize=1`
                value:
                  ok: true
                  data:
                    items:
                      - id: po_test02
                        amount: '80000'
                        currency: USD
                        destination: bank
                        method: standard
                        status: paid
                        providerRef: test-payout-ref-2
                        paidAt: '2026-06-10T07:00:00.000Z'
                        createdAt: '2026-06-08T07:00:00.000Z'
                    nextCursor: po_test02
                    hasMore: true
              lastPage:
                summary: The page at `cursor=po_test02`
                value:
                  ok: true
                  data:
                    items:
                      - id: po_test01
                        amount: '50000'
                        currency: USD
                        destination: bank
                        method: standard
                        status: paid
                        providerRef: test-payout-ref-1
                        paidAt: '2026-06-03T07:00:00.000Z'
                        createdAt: '2026-06-01T07:00:00.000Z'
                    nextCursor: null
                    hasMore: false
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
