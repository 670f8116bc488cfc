payout:
  put:
    operationId: updatePayoutAddress
    summary: Set the payout address
    tags: [Account]
    security: [{jwt: []}]
    description: Sets the Monero address that sweeps pay to.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-destructive: true
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/UpdatePayoutAddressRequest'}
          examples:
            primary:
              summary: An address of the right form that belongs to no wallet
              value:
                address: 44FakePayoutAddress1111111111111111111111111111111111111111111111111111111111111111111111111111
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

regenerateKey:
  post:
    operationId: regenerateApiKey
    summary: Replace an API key
    tags: [Account]
    security: [{jwt: []}]
    description: Issues a new live or test key, which only this reply shows. The old key stops working at once.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-destructive: true
    x-safe-retry:
      strategy: never
      advice: >-
        Try the old key. If it gives 401, the new key was issued and is lost: regenerate once more and store that one.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/RegenerateApiKeyRequest'}
          examples:
            sandbox:
              summary: Replace the test key
              value: {type: sandbox}
    responses:
      '200':
        description: The new key.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/RegeneratedApiKey'}
            example: {}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

password:
  put:
    operationId: updatePassword
    summary: Change the password
    tags: [Account]
    security: [{jwt: []}]
    description: Replaces the password of the dashboard login.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    x-destructive: true
    x-safe-retry:
      strategy: never
      advice: Log in to the dashboard to see which password works.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/UpdatePasswordRequest'}
          examples:
            illustration:
              summary: The field names are a guess
              value: {current_password: fake-test-password, new_password: fake-test-password-2}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '423': {$ref: '../shared/responses.yaml#/Locked'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

email:
  put:
    operationId: updateEmail
    summary: Change the email address
    tags: [Account]
    security: [{jwt: []}]
    description: Replaces the account's email address. The new one has to be verified.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    x-destructive: true
    x-safe-retry:
      strategy: never
      advice: Look for a verification message at the new address.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/UpdateEmailRequest'}
          examples:
            illustration:
              summary: The field names are a guess
              value: {email: merchant@example.com}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '423': {$ref: '../shared/responses.yaml#/Locked'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

profile:
  put:
    operationId: updateProfile
    summary: Update the business profile
    tags: [Account]
    security: [{jwt: []}]
    description: Changes the business's name and contact details.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/UpdateProfileRequest'}
          examples:
            illustration:
              summary: The field names are a guess
              value: {business_name: Test Shop}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

reporting:
  put:
    operationId: updateReporting
    summary: Turn reporting on or off
    tags: [Account]
    security: [{jwt: []}]
    description: >-
      Turns reports on or off and sets their currency. While they are on, a charge's fiat value is recorded as it is
      confirmed.
    x-evidence: {level: documented, source: The API reference gives the route and one field of the request. It shows no reply.}
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/UpdateReportingRequest'}
          examples:
            illustration:
              summary: The name `enabled` is a guess
              value: {enabled: true, reporting_currency: USD}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

delete:
  post:
    operationId: deleteAccount
    summary: Delete the account
    tags: [Account]
    security: [{jwt: []}]
    description: Deletes the merchant's account. The body must confirm the password.
    x-evidence: {level: documented, source: 'The API reference gives only the route, credential and purpose.'}
    x-destructive: true
    x-safe-retry:
      strategy: never
      advice: Log in to the dashboard to see whether the account still exists.
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/DeleteAccountRequest'}
          examples:
            illustration:
              summary: The field names are a guess
              value: {password: fake-test-password}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '423': {$ref: '../shared/responses.yaml#/Locked'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
