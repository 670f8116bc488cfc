ChargeId:
  name: id
  in: path
  required: true
  description: The charge's id, `ch_` and 24 hex digits. Anyone who has it can see the payment's status.
  schema: {type: string, minLength: 1}
  example: ch_000000000000000000000001

PaymentRequestId:
  name: id
  in: path
  required: true
  description: The payment request's id, which starts with `pr_`.
  schema: {type: string, minLength: 1}
  example: pr_000000000000000000000001

WebhookId:
  name: id
  in: path
  required: true
  description: The webhook's id, which starts with `wh_`.
  schema: {type: string, minLength: 1}
  example: wh_000000000000000000000001

SwapId:
  name: id
  in: path
  required: true
  description: The swap's `id`.
  schema: {type: string, minLength: 1}
  example: test-swap-1

Limit:
  name: limit
  in: query
  description: The most records to return.
  x-evidence:
    level: documented
    source: The API reference says that `limit` caps at 200.
    facts:
      /schema/maximum: {level: unconfirmed, source: A larger value may be lowered to 200 rather than refused.}
      /schema/minimum: {level: unconfirmed, source: The API reference does not say what a value below 1 does.}
      /schema/default: {level: unconfirmed, source: The value in the reference's one example.}
  schema: {type: integer, minimum: 1, maximum: 200, default: 50}
  example: 50
