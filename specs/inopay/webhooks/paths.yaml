endpoints:
  post:
    operationId: createWebhookEndpoint
    summary: Register a webhook endpoint
    description: Tells Inopay where to deliver events, and which of them to send.
    tags: [webhooks]
    security: [{oauth: ['webhooks:manage']}]
    x-evidence: {level: documented, source: 'The REST v1 reference lists the route and scope, but neither body nor the status.'}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewWebhookEndpoint'}
          examples:
            unknownFields:
              summary: Empty, because the fields are not known
              value: {}
    responses:
      '201':
        description: The registered endpoint.
        x-evidence: {level: unconfirmed, source: The status is taken from order creation.}
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/WebhookEndpoint'}
            examples:
              unknownFields:
                summary: Empty, because the fields are not known
                value: {}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
