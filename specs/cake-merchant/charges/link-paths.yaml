public:
  get:
    operationId: getPublicCharge
    summary: Get the buyer's view of a charge
    tags: [Charges]
    security: []
    description: >-
      Returns what a buyer needs in order to pay, without `merchant_id`, `metadata` or `subaddress_index`. A link that
      is inactive or has expired gives 410.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-rate-limit: publicRead
    x-input-sources:
      - {in: path, name: id, from: createCharge, example: order, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/ChargeId'
    responses:
      '200':
        description: The buyer's view.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PublicCharge'}
            examples:
              pending:
                value:
                  id: ch_000000000000000000000001
                  amount: 10
                  currency: USD
                  amount_xmr: 0.058823529411
                  subaddress: 88FakeSubaddress1111111111111111111111111111111111111111111111111111111111111111111111111111111
                  status: pending
                  description: Test order
                  return_url: https://example.com/thanks
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '410': {$ref: '../shared/responses.yaml#/Gone'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

toggle:
  post:
    operationId: toggleChargeLink
    summary: Turn a charge's link off or on
    tags: [Charges]
    security: [{apiKey: []}]
    description: >-
      Makes an active link inactive, or an inactive one active. An inactive link gives 410 to buyers. A payment that
      was already made is neither cancelled nor refunded.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-safe-retry:
      strategy: never
      advice: >-
        A second call undoes the first. Call getPublicCharge to see the state: an inactive link gives 410.
    x-input-sources:
      - {in: path, name: id, from: createCharge, example: inMonero, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/ChargeId'
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

buyerInfo:
  post:
    operationId: submitBuyerInfo
    summary: Submit the buyer's details
    tags: [Charges]
    security: []
    description: >-
      Takes the payment page's form for a charge in progress. The values are kept in the charge's `metadata.buyer_info`
      and arrive with the `charge.confirmed` event.
    x-evidence:
      level: documented
      source: The API reference calls this the target of a form. It shows neither the encoding nor the reply.
      facts:
        /requestBody/content/application~1json:
          level: unconfirmed
          source: Bodies are said to be JSON, so this route may take it as well as a form.
        /responses/200: {level: unconfirmed, source: A form may be answered with a redirect.}
        /responses/410: {level: unconfirmed, source: It is documented for the public views alone.}
    x-safe-retry:
      strategy: never
      advice: Call getCharge and read metadata.buyer_info.
    x-input-sources:
      - {in: path, name: id, from: createButtonCharge, example: withBuyerFields, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/ChargeId'
    requestBody:
      required: true
      content:
        application/x-www-form-urlencoded:
          schema: {$ref: './schemas.yaml#/BuyerInfo'}
          examples:
            shipping:
              value: {email: customer@example.com, shipping_address: 1 Test Street}
        application/json:
          schema: {$ref: './schemas.yaml#/BuyerInfo'}
          examples:
            shipping:
              value: {email: customer@example.com, shipping_address: 1 Test Street}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '410': {$ref: '../shared/responses.yaml#/Gone'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
