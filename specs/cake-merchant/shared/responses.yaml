BadRequest:
  description: A parameter or the body is missing or invalid, or the record's state does not allow the call.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Amount must be between 0.01 and 10,000,000'}

Unauthorized:
  description: The credential is missing, invalid or of the other kind.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Invalid credential'}

Forbidden:
  description: >-
    The account is suspended or lacks permission, or the caller's address is blocked for an hour after 20 failed logins
    within 15 minutes.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Account suspended'}

ReportingDisabled:
  description: Reporting is off for this merchant, the account is suspended, or the caller's address is blocked.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Reporting is disabled'}

NotFound:
  description: No such record exists, or it belongs to another merchant.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Not found'}

Gone:
  description: The link is inactive or has expired, or it was for a single use and has been paid.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'This link is no longer active'}

Locked:
  description: The account is locked for a while after repeated failed logins.
  x-evidence: {level: unconfirmed, source: The API reference lists this status but not the operations that give it.}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Account temporarily locked'}

RateLimited:
  description: The rate limit of this surface is used up.
  headers:
    Retry-After:
      description: Seconds to wait before the next request.
      required: true
      schema: {type: integer, minimum: 0}
      example: 30
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Too many requests'}

ButtonLimited:
  description: The rate limit is used up, or the merchant already has 50 pending button charges.
  headers:
    Retry-After:
      description: Seconds to wait. It may be absent when the cap on pending charges is the cause.
      schema: {type: integer, minimum: 0}
      example: 30
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Too many pending charges'}

ServerError:
  description: The server failed. A write may still have taken effect.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Internal server error'}

OtherError:
  description: Any other failure.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      example: {error: 'Request failed'}

Acknowledged:
  description: Done. The reply's fields are not documented.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/Acknowledgement'}
      example: {}
