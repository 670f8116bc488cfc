snapshot:
  get:
    operationId: getAuditSnapshot
    summary: Get an audit snapshot
    description: Reads the anchored Merkle snapshot of one day.
    tags: [audit]
    security: [{oauth: ['audit:read']}]
    x-evidence: {level: documented, source: 'The REST v1 reference lists the route and scope, but not the reply.'}
    parameters:
      - name: date
        in: path
        required: true
        description: The day in UTC, as `YYYY-MM-DD`.
        x-evidence: {level: unconfirmed, source: The form is inferred from the reference's use of ISO 8601.}
        schema: {type: string, format: date}
        example: '2026-04-25'
    responses:
      '200':
        description: The snapshot.
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/AuditSnapshot'}
            examples:
              unknownFields:
                summary: Empty, because the fields are not known
                value: {}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '422': {$ref: '../shared/responses.yaml#/ValidationFailed'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
