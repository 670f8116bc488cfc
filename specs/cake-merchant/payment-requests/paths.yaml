paymentRequests:
  post:
    operationId: createPaymentRequest
    summary: Create a payment request
    tags: [Payment requests]
    security: [{apiKey: []}]
    description: Creates a link with a fixed price that you can share. A visit to it creates a charge at the current rate.
    x-evidence:
      level: documented
      source: The API reference gives the request. The reply is known in part, from a guide to an earlier build.
    x-safe-retry:
      strategy: never
      advice: Look for your reference in listPaymentRequests before you create the request again.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/CreatePaymentRequestRequest'}
          examples:
            invoice:
              summary: An invoice that can be paid once
              value: {amount: 10, currency: USD, description: Test invoice, reference: test-invoice-1, single_use: true}
            reusable:
              summary: A link for many buyers
              value:
                amount: 10
                single_use: false
                fields: email,shipping_address
                expires_at: '2099-01-01T00:00:00.000Z'
    responses:
      '200':
        description: The new payment request.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PaymentRequest'}
            examples:
              invoice: {$ref: './examples.yaml#/InvoiceRequest'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
  get:
    operationId: listPaymentRequests
    summary: List payment requests
    tags: [Payment requests]
    security: [{apiKey: []}]
    description: Returns the merchant's newest payment requests, up to `limit`. There is no way to ask for older ones.
    x-evidence:
      level: documented
      source: The API reference gives the request but does not show the reply.
      facts:
        /x-pagination/items: {level: unconfirmed, source: The list is taken to be wrapped as the list of charges is.}
    x-pagination: {style: capped, items: /payment_requests, id: /id, limitParam: limit}
    parameters:
      - $ref: '../shared/parameters.yaml#/Limit'
    responses:
      '200':
        description: The payment requests, newest first.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PaymentRequestList'}
            examples:
              recent:
                value:
                  payment_requests:
                    - {id: pr_000000000000000000000001, amount: 10, currency: USD, single_use: true}
              empty:
                value: {payment_requests: []}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

public:
  get:
    operationId: getPublicPaymentRequest
    summary: Get the buyer's view of a payment request
    tags: [Payment requests]
    security: []
    description: >-
      Returns what a buyer sees, with the XMR price and amount worked out for this moment. A request that is inactive,
      has expired, or was for a single use and is paid gives 410.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-rate-limit: publicRead
    x-input-sources:
      - {in: path, name: id, from: createPaymentRequest, example: reusable, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/PaymentRequestId'
    responses:
      '200':
        description: The buyer's view.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PublicPaymentRequest'}
            examples:
              active:
                value: {xmr_price: 170, amount_xmr: 0.058823529411}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '410': {$ref: '../shared/responses.yaml#/Gone'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

toggle:
  post:
    operationId: togglePaymentRequest
    summary: Turn a payment request off or on
    tags: [Payment requests]
    security: [{apiKey: []}]
    description: Makes an active payment request inactive, or an inactive one active.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-safe-retry:
      strategy: never
      advice: >-
        A second call undoes the first. Call getPublicPaymentRequest to see the state: an inactive request gives 410.
    x-input-sources:
      - {in: path, name: id, from: createPaymentRequest, example: invoice, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/PaymentRequestId'
    responses:
      '200':
        description: Done. The reply is not documented, and is taken to be the payment request.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PaymentRequest'}
            examples:
              invoice: {$ref: './examples.yaml#/InvoiceRequest'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

delete:
  post:
    operationId: deletePaymentRequest
    summary: Delete a payment request
    tags: [Payment requests]
    security: [{apiKey: []}]
    description: >-
      Deletes a payment request that is inactive and has never been paid. Any other is refused, so turn an active one
      off first with `togglePaymentRequest`.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-safe-retry:
      strategy: never
      advice: See whether listPaymentRequests still has the request.
    x-input-sources:
      - {in: path, name: id, from: togglePaymentRequest, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/PaymentRequestId'
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
