orders:
  post:
    operationId: createOrder
    summary: Submit an order
    description: |
      Sends an order to the SGI named in `rcpt_to`. Fills come later: follow them with the `order.executed` event or by
      reading the order.
    tags: [orders]
    security: [{oauth: ['orders:write']}]
    x-evidence: {level: documented, source: 'The REST v1 reference shows the request, the reply and a replay.'}
    x-input-sources:
      - {in: body, name: /rcpt_to, from: listSgiPartners, pointer: /0/id}
      - {in: body, name: /kyc_attestation_id, from: createAttestation, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewOrder'}
          examples:
            limitBuy:
              summary: Buy 10 shares at up to 12,500 XOF
              value:
                rcpt_to: sgi_partner_001
                kyc_attestation_id: att_test01
                instrument: SNTS.BRVM
                side: buy
                qty: 10
                limit_price_cents: 1250000
                submitted_at: '2026-04-25T14:32:00Z'
                client_metadata: {internal_ref: TEST-0001}
    responses:
      '201':
        description: The order. A replay gets the same status and body.
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Order'}
            examples:
              routed: {$ref: './examples.yaml#/RoutedOrder'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
  get:
    operationId: listOrders
    summary: List orders
    description: Lists orders a page at a time. The next page's cursor comes in the `X-Cursor-Next` header.
    tags: [orders]
    security: [{oauth: ['orders:read']}, {oauth: ['orders:write']}]
    x-evidence:
      level: documented
      source: The paging section of the REST v1 reference shows the call and its headers.
      facts:
        /security: {level: unconfirmed, source: The scopes are taken to be those that read one order.}
        /x-pagination/items: {level: unconfirmed, source: 'A bare array is assumed, since the cursors travel in headers.'}
    x-pagination:
      style: cursor
      items: ''
      id: /id
      limitParam: limit
      cursorParam: cursor
      next: {header: X-Cursor-Next}
    parameters:
      - name: limit
        in: query
        description: The most orders to put on a page. The default is the size in Inopay's examples.
        x-evidence:
          level: documented
          source: The REST v1 reference gives 200 as the most.
          facts:
            /schema/maximum: {level: unconfirmed, source: A larger value may be lowered to 200 rather than refused.}
            /schema/minimum: {level: unconfirmed, source: The reference does not say what a value below 1 does.}
            /schema/default: {level: unconfirmed, source: The value in the reference's one example.}
        schema: {type: integer, minimum: 1, maximum: 200, default: 50}
        example: 50
      - name: cursor
        in: query
        description: The `X-Cursor-Next` of the page before, unchanged. Leave it out for the first page.
        schema: {type: string, minLength: 1}
    responses:
      '200':
        description: One page of orders.
        x-evidence: {level: unconfirmed, source: 'A bare array is assumed, since the cursors travel in headers.'}
        headers:
          X-Cursor-Next:
            description: The cursor of the next page. Empty on the last page.
            schema: {type: string}
            examples:
              firstPage: {value: dGVzdC1wYWdlLTI}
              lastPage: {value: ''}
          X-Cursor-Prev:
            description: Empty on the first page. It presumably holds the cursor of the page before on the others.
            schema: {type: string}
            examples:
              firstPage: {value: ''}
              lastPage: {value: dGVzdC1wYWdlLTE}
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema:
              type: [array, object]
              x-typed-as: {type: array}
              items: {$ref: './schemas.yaml#/Order'}
            examples:
              firstPage: {$ref: './examples.yaml#/FirstOrderPage'}
              lastPage: {$ref: './examples.yaml#/LastOrderPage'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

order:
  get:
    operationId: getOrder
    summary: Get an order
    description: Reads where an order stands and how much of it has been filled.
    tags: [orders]
    security: [{oauth: ['orders:read']}, {oauth: ['orders:write']}]
    x-evidence:
      level: documented
      source: The REST v1 reference lists the route under `orders:read`, and its three samples call it with `orders:write`.
      facts:
        /responses/200/content: {level: unconfirmed, source: Taken to be the order that creation returns.}
    x-input-sources:
      - {in: path, name: id, from: listOrders, pointer: /id}
    parameters:
      - name: id
        in: path
        required: true
        description: The order's id, which starts with `ord_`.
        schema: {type: string, minLength: 1}
        example: ord_test03
    responses:
      '200':
        description: The order.
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Order'}
            examples:
              routed: {$ref: './examples.yaml#/RoutedOrder'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
