type: object
description: The fields of every reply. A call succeeded only if `success` and `status` both say so.
x-evidence:
  level: corroborated
  source: Five independent integrations read `success`, four `status` and two `message`.
required: [success, status]
properties:
  success:
    type: boolean
    description: False for a failure, even in an HTTP 200.
  status:
    $ref: ./ReportedStatusCode.yaml
  message:
    type: string
    description: The result in words.
