Version:
  name: Baynoy-Version
  in: header
  description: Pins the API version, which is a date. A version is served for 12 months after the next one ships.
  schema: {type: string}
  example: '2026-05-27'

Signature:
  name: Baynoy-Signature
  in: header
  description: |
    `t=<Unix milliseconds>,v1=<hex>`, where the hex is the HMAC-SHA256 of `<t>.<raw body>` under the secret key. Signing
    is optional, but a signature that is sent must be right and at most five minutes old.
  schema: {type: string}

IdempotencyKey:
  name: Idempotency-Key
  in: header
  description: |
    Names this write. For 24 hours, the same key with the same bytes gets the stored reply, and with other bytes a 409,
    even if they spell the same JSON.
  schema: {type: string, minLength: 8, maxLength: 255, pattern: '^[A-Za-z0-9._:/-]+$'}
  example: test-key-0001

PageSize:
  name: pageSize
  in: query
  description: The most items to put on a page.
  x-evidence:
    level: unconfirmed
    source: The payments, refunds and payouts pages say `pageSize`; two copies of the payments page say `limit` instead.
  schema: {type: integer, minimum: 1, maximum: 100, default: 25}
  example: 25

Cursor:
  name: cursor
  in: query
  description: The `nextCursor` of the page before, unchanged. Leave it out for the first page.
  schema: {type: string, minLength: 1}
