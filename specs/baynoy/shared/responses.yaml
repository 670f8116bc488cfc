BadRequest:
  description: A parameter or field breaks a rule, the body is not JSON, or the version is not served.
  x-evidence: {level: unconfirmed, source: No page that was read gives a status or code for bad input; these are our choice.}
  headers:
    Baynoy-Version: {$ref: './headers.yaml#/BaynoyVersion'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        invalidRequest:
          value:
            ok: false
            error:
              code: invalid_request
              message: pageSize must be at most 100
              details:
                issues: [{field: pageSize, rule: maximum, message: must be at most 100}]
        unsupportedVersion:
          value: {ok: false, error: {code: unsupported_version, message: That API version is not served}}

Unauthorized:
  description: The signature is wrong or stale (`signature_invalid`), or the key is missing or unknown (a code of our choice).
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        badSignature:
          value: {ok: false, error: {code: signature_invalid, message: The signature does not match the request}}
        unknownKey:
          value: {ok: false, error: {code: unauthenticated, message: The key is missing or unknown}}

Forbidden:
  description: The key lacks the scope, which the error names (`insufficient_scope`), or the address is not allowed (`ip_not_allowed`).
  headers:
    Baynoy-Version: {$ref: './headers.yaml#/BaynoyVersion'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        missingScope:
          value:
            ok: false
            error: {code: insufficient_scope, message: The key lacks a scope, details: {required: 'refunds:write'}}
        addressNotAllowed:
          value: {ok: false, error: {code: ip_not_allowed, message: The key may not be used from this address}}

NotFound:
  description: The request names a record that does not exist.
  x-evidence: {level: unconfirmed, source: No page that was read gives a status or code for an unknown id; these are our choice.}
  headers:
    Baynoy-Version: {$ref: './headers.yaml#/BaynoyVersion'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        unknownRecord:
          value: {ok: false, error: {code: not_found, message: There is no such record}}

Conflict:
  description: |
    The `Idempotency-Key` was used with another body (`idempotency_key_in_use`), or its first request is still running
    (a code of our choice).
  headers:
    Baynoy-Version: {$ref: './headers.yaml#/BaynoyVersion'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        keyReused:
          value: {ok: false, error: {code: idempotency_key_in_use, message: This key was used with another body}}
        stillRunning:
          value: {ok: false, error: {code: idempotency_in_progress, message: A request with this key is still running}}

InternalError:
  description: A fault on the server. Send a write again only with the same `Idempotency-Key`.
  x-evidence: {level: unconfirmed, source: No page that was read gives a code for a server fault; this one is our choice.}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        unexpected:
          value: {ok: false, error: {code: internal_error, message: An unexpected error occurred}}

OtherError:
  description: Any other failure, such as a rate limit, a wrong media type or a body that is too large.
  x-evidence: {level: unconfirmed, source: 'The envelope is documented for every reply, but no list of errors was found.'}
  content:
    application/json:
      schema: {$ref: './schemas.yaml#/ErrorBody'}
      examples:
        unavailable:
          value: {ok: false, error: {code: unavailable, message: The service is unavailable}}
