BaynoyVersion:
  description: The API version that served the call.
  required: true
  schema: {type: string}
  example: '2026-05-27'

BaynoyVersionDeprecated:
  description: Sent as `yes` when that version is deprecated.
  schema: {type: string}
  example: 'yes'

IdempotentReplayed:
  description: Sent as `true` when this is the stored reply to an earlier request with the same key.
  schema: {type: string}
  example: 'true'
