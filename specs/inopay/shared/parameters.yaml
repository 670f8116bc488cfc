IdempotencyKey:
  name: Idempotency-Key
  in: header
  required: true
  description: |
    Names this write; a version 4 UUID is advised. For 24 hours, a request with the same key gets the first status and
    body again and has no further effect.
  schema: {type: string, minLength: 1}
  example: 00000000-0000-4000-8000-000000000001

EventSignature:
  name: X-Inopay-Signature
  in: header
  required: true
  description: |
    `t=<Unix seconds>,v1=<hex>`, where the hex is the HMAC-SHA256 of `<t>.<raw body>` under the webhook secret.
  schema: {type: string}

EventIdempotencyKey:
  name: X-Inopay-Idempotency-Key
  in: header
  description: A key for the delivery. The signature does not cover it, so tell events apart by the body's `id`.
  schema: {type: string}
  example: 00000000-0000-4000-8000-000000000002

EventUserAgent:
  name: User-Agent
  in: header
  description: Names Inopay's sender. It is no proof of origin.
  schema: {type: string}
  example: Inopay-Webhooks/1.0
