paymentLinks:
  post:
    operationId: createPaymentLink
    summary: Create a payment link
    description: Makes a page at `https://baynoy.com/pay/{slug}` that takes a fixed amount, or one that the payer picks.
    tags: [payment-links]
    security: [{secretKey: ['payment_links:write']}]
    x-evidence: {level: documented, source: 'Baynoy''s payment links page gives the path, the scope, the fields and one example reply.'}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewPaymentLink'}
          examples:
            fixedAmount:
              summary: 49 dollars, plus 20% tax
              value:
                title: Test ticket
                currency: USD
                amount: 4900
                taxBps: 2000
                methods: [card, apple_pay, google_pay]
                successUrl: https://example.com/paid
                cancelUrl: https://example.com/cancelled
            openAmount:
              summary: The payer picks the amount
              value: {title: Test donation, currency: USD}
    responses:
      '201':
        description: The new link.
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
                data: {$ref: './schemas.yaml#/PaymentLink'}
            examples:
              fixedAmount:
                value:
                  ok: true
                  data:
                    id: plnk_test01
                    slug: test-ticket
                    title: Test ticket
                    amount: '4900'
                    currency: USD
                    taxBps: 2000
                    methods: [card, apple_pay, google_pay]
                    archivedAt: null
                    createdAt: '2026-06-01T09:00:00.000Z'
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
