partners:
  get:
    operationId: listSgiPartners
    summary: List approved SGI partners
    description: Lists the brokerage firms that an order's `rcpt_to` may name. It needs no token.
    tags: [sgi]
    security: []
    x-evidence: {level: documented, source: 'The REST v1 reference lists the route as public, but not the reply.'}
    responses:
      '200':
        description: The partners.
        x-evidence: {level: unconfirmed, source: 'A bare array is assumed, since no documented reply has a wrapper.'}
        headers:
          X-RateLimit-Limit: {$ref: '../shared/headers.yaml#/RateLimitLimit'}
          X-RateLimit-Remaining: {$ref: '../shared/headers.yaml#/RateLimitRemaining'}
          X-RateLimit-Reset: {$ref: '../shared/headers.yaml#/RateLimitReset'}
        content:
          application/json:
            schema:
              type: [array, object]
              x-typed-as: {type: array}
              items: {$ref: './schemas.yaml#/SgiPartner'}
            examples:
              partners:
                value: [{id: sgi_partner_001}]
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
