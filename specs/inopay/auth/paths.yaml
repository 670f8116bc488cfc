token:
  post:
    operationId: getAccessToken
    summary: Get an access token
    description: |
      Trades client credentials for a bearer token. The body is JSON, not the form that OAuth 2.0 usually takes, and no
      `Idempotency-Key` is needed.
    tags: [auth]
    security: []
    x-evidence: {level: documented, source: The REST v1 reference shows the request and the reply.}
    x-safe-retry: {strategy: repeat}
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/AccessTokenRequest'}
          examples:
            clientCredentials:
              summary: A token for three scopes
              value:
                grant_type: client_credentials
                client_id: ino_client_test
                client_secret: sk_test_fake
                scope: kyc:read orders:write audit:read
    responses:
      '200':
        description: The token.
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/AccessToken'}
            examples:
              issued:
                value:
                  access_token: fake-access-token
                  token_type: Bearer
                  expires_in: 900
                  scope: kyc:read orders:write audit:read
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
