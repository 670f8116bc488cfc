attestations:
  post:
    operationId: createAttestation
    summary: Create a KYC attestation
    description: Has Inopay issue a KYC attestation signed with Ed25519. An order names one in `kyc_attestation_id`.
    tags: [kyc]
    security: [{oauth: ['kyc:write']}]
    x-evidence: {level: documented, source: 'The REST v1 reference lists the route and scope, but neither body nor the status.'}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewAttestation'}
          examples:
            unknownFields:
              summary: Empty, because the fields are not known
              value: {}
    responses:
      '201':
        description: The new attestation.
        x-evidence: {level: unconfirmed, source: The status is taken from order creation.}
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Attestation'}
            examples:
              attestation: {$ref: './examples.yaml#/TierTwoAttestation'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

attestation:
  get:
    operationId: getAttestation
    summary: Get a KYC attestation
    description: Reads one attestation along with its present status.
    tags: [kyc]
    security: [{oauth: ['kyc:read']}]
    x-evidence: {level: documented, source: 'The REST v1 reference lists the route and scope, but not the reply.'}
    x-input-sources:
      - {in: path, name: id, from: createAttestation, pointer: /id}
    parameters:
      - name: id
        in: path
        required: true
        description: The attestation's id, which starts with `att_`.
        schema: {type: string, minLength: 1}
        example: att_test01
    responses:
      '200':
        description: The attestation.
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Attestation'}
            examples:
              attestation: {$ref: './examples.yaml#/TierTwoAttestation'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
