charges:
  post:
    operationId: createCharge
    summary: Create a charge
    tags: [Charges]
    security: [{apiKey: []}]
    description: >-
      Starts a Monero payment with a subaddress of its own and an XMR amount fixed at the current price. Send the buyer
      to `/pay/{id}`, or show `subaddress` and `amount_xmr` yourself. By default the buyer has 60 minutes. Give each
      charge a unique `metadata.order_id`, so that it can be found if the reply is lost.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-rate-limit: chargeCreation
    x-safe-retry:
      strategy: lookup
      reference: /metadata/order_id
      operationId: listCharges
      match: {/metadata/order_id: /metadata/order_id, /amount: /amount, /currency: /currency}
      createdAt: /created_at
      advice: >-
        Look for your metadata.order_id in listCharges before you create the charge again. That list holds only the
        newest 100 charges; getTransactionReport reaches further back when reporting is on.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './request-schemas.yaml#/CreateChargeRequest'}
          examples:
            order:
              summary: An order priced in dollars
              value: {amount: 10, currency: USD, metadata: {order_id: test-order-1}}
            inMonero:
              summary: A price in XMR, with text and a way back for the payment page
              value:
                amount: 0.123456789012
                currency: XMR
                metadata: {order_id: test-order-2, description: Test order, return_url: 'https://example.com/thanks'}
    responses:
      '200':
        description: The new charge, which is pending.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Charge'}
            examples:
              pending: {$ref: './examples.yaml#/PendingCharge'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
  get:
    operationId: listCharges
    summary: List recent charges
    tags: [Charges]
    security: [{apiKey: []}]
    description: Returns the merchant's newest charges, at most 100. For older ones, use `getTransactionReport`.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-pagination:
      style: capped
      items: /charges
      id: /id
      order: {by: /created_at, direction: desc}
      cap: 100
    responses:
      '200':
        description: The charges, newest first.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/ChargeList'}
            examples:
              recent: {$ref: './examples.yaml#/RecentCharges'}
              empty:
                value: {charges: []}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

button:
  post:
    operationId: createButtonCharge
    summary: Create a charge from a payment button
    tags: [Charges]
    security: []
    description: >-
      Creates a charge with no secret, so a browser can call it. The merchant is named by `merchant_id` or through
      `payment_request_id`. By default the buyer has 15 minutes. A merchant can have 50 pending button charges; one
      more is refused with 429.
    x-evidence:
      level: documented
      source: The provider's API reference.
      facts:
        /x-cors:
          level: unconfirmed
          source: The route is made for browsers, but an instance may answer only its `CORS_ORIGINS`.
        /responses/410: {level: unconfirmed, source: It is documented for the public views alone.}
    x-cors: {origins: ['*']}
    x-rate-limit: chargeCreation
    x-safe-retry:
      strategy: never
      advice: >-
        A button charge has no order id. Look in listCharges for a new charge of this amount; one that is never paid
        expires.
    x-input-sources:
      - {in: body, name: /merchant_id, from: createCharge, example: order, pointer: /merchant_id}
      - {in: body, name: /payment_request_id, from: createPaymentRequest, example: reusable, pointer: /id}
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './request-schemas.yaml#/CreateButtonChargeRequest'}
          examples:
            withBuyerFields:
              summary: A button that asks for an email and a shipping address
              value:
                merchant_id: aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
                amount: 10
                currency: USD
                description: Test order
                fields: [email, shipping_address]
                expires_in: 24
            forPaymentRequest:
              summary: A charge for a payment request
              value: {payment_request_id: pr_000000000000000000000001, amount: 10}
    responses:
      '200':
        description: The new charge, which is pending.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Charge'}
            examples:
              pending: {$ref: './examples.yaml#/PendingButtonCharge'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '410': {$ref: '../shared/responses.yaml#/Gone'}
      '429': {$ref: '../shared/responses.yaml#/ButtonLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

charge:
  get:
    operationId: getCharge
    summary: Get a charge
    tags: [Charges]
    security: [{apiKey: []}]
    description: Returns one of the merchant's charges, with its metadata and the fields that buyers do not see.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-input-sources:
      - {in: path, name: id, from: listCharges, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/ChargeId'
    responses:
      '200':
        description: The charge.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Charge'}
            examples:
              confirmed: {$ref: './examples.yaml#/ConfirmedCharge'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

qr:
  get:
    operationId: getChargeQr
    summary: Get a charge's QR code
    tags: [Charges]
    security: [{apiKey: []}]
    description: Returns the charge's Monero payment URI as a QR code, either as a PNG or as JSON with a data URL.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-rate-limit: qr
    x-input-sources:
      - {in: path, name: id, from: listCharges, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/ChargeId'
      - name: format
        in: query
        description: '`png` gives the image itself, and `dataurl` gives JSON.'
        schema: {type: string, enum: [dataurl, png], default: dataurl}
        example: dataurl
    responses:
      '200':
        description: The QR code.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/ChargeQr'}
            examples:
              dataUrl:
                summary: A single pixel stands in for the code
                value:
                  dataurl: data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNgAAAAAgABSK+kcQAAAABJRU5ErkJggg==
          image/png:
            schema: {type: string, format: binary, contentMediaType: image/png}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
