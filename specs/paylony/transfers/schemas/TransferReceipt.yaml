type: object
description: >-
  The whole reply to a payout, of which only the envelope is known. When the reply was lost and the client
  found the payout in the list, this is that `Transfer` instead: it has no `success`, and its `status` is the
  state of the payout, which may be a failure.
x-evidence:
  level: unconfirmed
  source: Integrations read only the envelope.
additionalProperties: true
properties:
  success:
    type: boolean
    description: False for a failure, even in an HTTP 200.
  status:
    $ref: ../../shared/schemas/ReportedStatusCode.yaml
  message:
    type: string
    description: The result in words.
