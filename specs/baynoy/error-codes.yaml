- code: signature_invalid
  status: 401
  meaning: '`Baynoy-Signature` does not match the body, or is over five minutes old.'
  action: Sign the exact bytes that you send with the secret key, and check your clock.
- code: insufficient_scope
  status: 403
  meaning: The key lacks the scope that this operation needs.
  action: Make a key with the scope that the error names.
- code: ip_not_allowed
  status: 403
  meaning: The caller's address is not on the key's allowlist.
  action: Add the address to the list, or call from one that is on it.
- code: idempotency_key_in_use
  status: 409
  meaning: The idempotency key was used with other bytes in the last 24 hours.
  action: Repeat a write byte for byte. Use a new key only for a new write.
- code: invalid_request
  status: 400
  meaning: A field breaks a rule, or the record's state does not allow the call.
  action: Correct the field that the error names, and send the request again.
  unconfirmed: true
- code: unsupported_version
  status: 400
  meaning: '`Baynoy-Version` names a version that is not served.'
  action: Send `2026-05-27`.
  unconfirmed: true
- code: unauthenticated
  status: 401
  meaning: The key is missing or unknown.
  action: Send a secret `sk_` key, not the publishable `pk_` one.
  unconfirmed: true
- code: not_found
  status: 404
  meaning: There is no record with this id.
  action: Check the id, and that the key is of the same mode, test or live.
  unconfirmed: true
- code: rate_limited
  status: 429
  meaning: There were too many requests.
  action: Wait, for the seconds in `Retry-After` if it is sent.
  unconfirmed: true
- code: internal_error
  status: 500
  meaning: A fault on the server. A write may still have taken effect.
  action: Send it again only under the same idempotency key.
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
