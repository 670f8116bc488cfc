- code: unauthorized
  status: 401
  meaning: The access token is missing, wrong or older than 900 seconds.
  action: Get a new token, as the client does. If that fails too, check the client id and secret.
- code: forbidden
  status: 403
  meaning: The token lacks the scope that this operation needs.
  action: Ask for a token with the scope that the message names.
- code: not_found
  status: 404
  meaning: There is no record with this id.
  action: Check the id, and that it is from the same environment.
- code: validation_error
  status: 422
  meaning: A field breaks a rule.
  action: Correct each field listed in `details`, and send the request again.
- code: rate_limit_exceeded
  status: 429
  meaning: The client has used up this minute's requests.
  action: Wait for the seconds in `Retry-After`.
- code: internal_error
  status: 500
  meaning: A passing fault on the server. A write may still have taken effect.
  action: Send it again under the same idempotency key. Quote `request_id` to support if it lasts.
- code: idempotency_key_missing
  status: 400
  meaning: A write has no `Idempotency-Key`.
  action: Send one, as the client does.
  unconfirmed: true
- code: idempotency_key_reused
  status: 409
  meaning: The idempotency key was first used with another body.
  action: Find out what the first request did. Use a new key only for a new write.
  unconfirmed: true
- code: malformed_body
  status: 400
  meaning: The body is not valid JSON.
  action: Send UTF-8 JSON, as the client does.
  unconfirmed: true
- code: idempotency_in_progress
  status: 409
  meaning: The first request with this idempotency key is still running.
  action: Wait, then send it again under the same key. It may yet succeed.
  unconfirmed: true
- code: method_not_allowed
  status: 405
  meaning: The route does not take this HTTP method.
  action: Use the method that the reference gives for it.
  unconfirmed: true
- code: body_too_large
  status: 413
  meaning: The body is larger than the server takes.
  action: Send less, such as shorter metadata.
  unconfirmed: true
- code: unsupported_media_type
  status: 415
  meaning: The body is not marked as JSON.
  action: 'Send `Content-Type: application/json`.'
  unconfirmed: true
- code: not_implemented
  status: 501
  meaning: A generated server has no handler for this operation.
  action: Write the handler.
  unconfirmed: true
- code: unavailable
  status: 503
  meaning: The service is down for now.
  action: Wait, then try again. Keep the idempotency key of a write.
  unconfirmed: true
