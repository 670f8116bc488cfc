webhooks:
  post:
    operationId: createWebhook
    summary: Create a webhook
    tags: [Webhooks]
    security: [{jwt: []}]
    description: >-
      Registers a URL for events. Only this reply has the signing secret, so store it. A merchant can have 10 webhooks.
      A delivery to a URL that resolves to a private, link-local or loopback address is dropped.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-safe-retry:
      strategy: never
      advice: >-
        Look for the URL in listWebhooks. If it is there, its secret is lost: delete that webhook and create another.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/CreateWebhookRequest'}
          examples:
            charges:
              summary: The default events, named explicitly
              value:
                url: https://example.com/webhooks/cake
                events: [charge.confirmed, charge.expired]
                use_tor: false
    responses:
      '200':
        description: The new webhook, with its secret.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/CreatedWebhook'}
            examples:
              active:
                value:
                  id: wh_000000000000000000000001
                  url: https://example.com/webhooks/cake
                  events: [charge.confirmed, charge.expired]
                  secret: '0000000000000000000000000000000000000000000000000000000000000000'
                  status: active
                  use_tor: 0
                  created_at: '2026-05-20T15:00:00.000Z'
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
  get:
    operationId: listWebhooks
    summary: List webhooks
    tags: [Webhooks]
    security: [{jwt: []}]
    description: Returns the merchant's webhooks, of which there are at most 10, without their secrets.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    responses:
      '200':
        description: The webhooks.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/WebhookList'}
            example: {}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

webhook:
  delete:
    operationId: deleteWebhook
    summary: Delete a webhook
    tags: [Webhooks]
    security: [{jwt: []}]
    description: Removes a webhook, so that its URL gets no more events.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-safe-retry:
      strategy: never
      advice: See whether listWebhooks still has the webhook.
    x-input-sources:
      - {in: path, name: id, from: createWebhook, example: charges, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/WebhookId'
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

deliveries:
  get:
    operationId: listWebhookDeliveries
    summary: List one webhook's deliveries
    tags: [Webhooks]
    security: [{apiKey: []}]
    description: >-
      Returns the newest deliveries to one webhook, each with its status code, number of attempts and error message. By
      default the log is kept for 30 days.
    x-evidence:
      level: documented
      source: The API reference gives the request but does not show the reply.
      facts:
        /x-pagination/items: {level: unconfirmed, source: The list is taken to be wrapped as the list of charges is.}
    x-pagination: {style: capped, items: /deliveries, limitParam: limit}
    x-input-sources:
      - {in: path, name: id, from: createWebhook, example: charges, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/WebhookId'
      - $ref: '../shared/parameters.yaml#/Limit'
    responses:
      '200':
        description: The deliveries, newest first.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/WebhookDeliveryList'}
            examples:
              empty:
                value: {deliveries: []}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

allDeliveries:
  get:
    operationId: listAllWebhookDeliveries
    summary: List deliveries to all webhooks
    tags: [Webhooks]
    security: [{apiKey: []}]
    description: Returns the newest deliveries to any of the merchant's webhooks, including those that failed for good.
    x-evidence:
      level: documented
      source: The API reference gives the request but does not show the reply.
      facts:
        /x-pagination/items: {level: unconfirmed, source: The list is taken to be wrapped as the list of charges is.}
    x-pagination: {style: capped, items: /deliveries, limitParam: limit}
    parameters:
      - name: limit
        in: query
        description: The most deliveries to return.
        x-evidence:
          level: documented
          source: The API reference says that `limit` caps at 500.
          facts:
            /schema/maximum: {level: unconfirmed, source: A larger value may be lowered to 500 rather than refused.}
            /schema/minimum: {level: unconfirmed, source: The API reference does not say what a value below 1 does.}
            /schema/default: {level: unconfirmed, source: The value in the reference's one example.}
        schema: {type: integer, minimum: 1, maximum: 500, default: 100}
        example: 100
    responses:
      '200':
        description: The deliveries, newest first.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/WebhookDeliveryList'}
            examples:
              empty:
                value: {deliveries: []}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
