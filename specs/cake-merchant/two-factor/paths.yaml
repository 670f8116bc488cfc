status:
  get:
    operationId: getTwoFactorStatus
    summary: Get the two-factor status
    tags: [Two-factor]
    security: [{jwt: []}]
    description: Tells whether the account uses two-factor authentication.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    responses:
      '200':
        description: The status.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/TwoFactorStatus'}
            example: {}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

setup:
  post:
    operationId: setUpTwoFactor
    summary: Start two-factor enrolment
    tags: [Two-factor]
    security: [{jwt: []}]
    description: Starts TOTP enrolment, which `verifyTwoFactor` completes.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    x-safe-retry:
      strategy: never
      advice: >-
        Check getTwoFactorStatus. If two-factor authentication is still off, start again and use only the newest
        reply.
    responses:
      '200':
        description: What an authenticator app needs.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/TwoFactorSetup'}
            example: {}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

verify:
  post:
    operationId: verifyTwoFactor
    summary: Turn two-factor authentication on
    tags: [Two-factor]
    security: [{jwt: []}]
    description: Completes enrolment with a code from the authenticator app.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    x-safe-retry:
      strategy: never
      advice: Check getTwoFactorStatus.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/TwoFactorCodeRequest'}
          examples:
            illustration:
              summary: The field names are a guess
              value: {code: '000000'}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '423': {$ref: '../shared/responses.yaml#/Locked'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

disable:
  post:
    operationId: disableTwoFactor
    summary: Turn two-factor authentication off
    tags: [Two-factor]
    security: [{jwt: []}]
    description: Turns TOTP off. It needs a current code.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    x-destructive: true
    x-safe-retry:
      strategy: never
      advice: Check getTwoFactorStatus.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/TwoFactorCodeRequest'}
          examples:
            illustration:
              summary: The field names are a guess
              value: {code: '000000'}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '423': {$ref: '../shared/responses.yaml#/Locked'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
