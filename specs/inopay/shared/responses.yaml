BadRequest:
  description: The body is not JSON, or a write has no `Idempotency-Key`.
  x-evidence: {level: unconfirmed, source: The reference gives no status or code for either fault; these are our choice.}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        malformedBody:
          value: {code: malformed_body, message: The body is not valid JSON, request_id: req_test0400}

Unauthorized:
  description: The credential is missing, wrong or expired.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        expiredToken:
          value: {code: unauthorized, message: Access token expired, request_id: req_test0401}

Forbidden:
  description: The token lacks the scope that this operation needs.
  headers:
    X-RateLimit-Limit: {$ref: './headers.yaml#/RateLimitLimit'}
    X-RateLimit-Remaining: {$ref: './headers.yaml#/RateLimitRemaining'}
    X-RateLimit-Reset: {$ref: './headers.yaml#/RateLimitReset'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        missingScope:
          value: {code: forbidden, message: 'Missing scope: orders:write', request_id: req_test0403}

NotFound:
  description: There is no such record.
  headers:
    X-RateLimit-Limit: {$ref: './headers.yaml#/RateLimitLimit'}
    X-RateLimit-Remaining: {$ref: './headers.yaml#/RateLimitRemaining'}
    X-RateLimit-Reset: {$ref: './headers.yaml#/RateLimitReset'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        unknownRecord:
          value: {code: not_found, message: Order ord_unknown not found, request_id: req_test0404}

Conflict:
  description: The `Idempotency-Key` was used with another body, or its first request is still running.
  x-evidence: {level: unconfirmed, source: The reference describes only a plain replay; this status and its codes are our choice.}
  headers:
    X-RateLimit-Limit: {$ref: './headers.yaml#/RateLimitLimit'}
    X-RateLimit-Remaining: {$ref: './headers.yaml#/RateLimitRemaining'}
    X-RateLimit-Reset: {$ref: './headers.yaml#/RateLimitReset'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        keyReused:
          value: {code: idempotency_key_reused, message: This key was used with another body, request_id: req_test0409}
        stillRunning:
          value: {code: idempotency_in_progress, message: A request with this key is still running, request_id: req_test1409}

ValidationFailed:
  description: A parameter or a field of the body breaks a rule.
  headers:
    X-RateLimit-Limit: {$ref: './headers.yaml#/RateLimitLimit'}
    X-RateLimit-Remaining: {$ref: './headers.yaml#/RateLimitRemaining'}
    X-RateLimit-Reset: {$ref: './headers.yaml#/RateLimitReset'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ValidationErrorBody'}
      examples:
        belowMinimum:
          value:
            code: validation_error
            message: qty must be a positive integer
            details: [{field: qty, rule: min, value: 0}]
            request_id: req_test0422

RateLimited:
  description: The client has used up this minute's requests.
  headers:
    Retry-After: {$ref: './headers.yaml#/RetryAfter'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        limitReached:
          value: {code: rate_limit_exceeded, message: Rate limit reached. Retry in 27 seconds., request_id: req_test0429}

InternalError:
  description: A passing fault on the server. Send a write again with the same `Idempotency-Key`.
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        unexpected:
          value: {code: internal_error, message: An unexpected error occurred, request_id: req_test0500}

OtherError:
  description: Any other failure, such as a wrong media type or a body that is too large.
  x-evidence: {level: unconfirmed, source: The reference gives one body for all errors but names no further status or code.}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        unavailable:
          value: {code: unavailable, message: The service is unavailable, request_id: req_test0503}

EventReceived:
  description: |
    Any 2xx acknowledges the event. Otherwise it comes again after 30 seconds, 5 minutes, 30 minutes, 2 hours, 6 hours
    and 24 hours, and then goes to a dead-letter queue.
