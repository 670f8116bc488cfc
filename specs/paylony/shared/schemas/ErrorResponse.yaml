type: object
description: A failure. `status` holds its code, and it may arrive under any HTTP status, 200 included.
x-evidence:
  level: corroborated
  source: Five independent integrations read `success`, four `status` and two `message`.
  facts:
    /required: {level: unconfirmed, source: No source shows a whole failure.}
required: [success, status]
properties:
  success:
    type: boolean
    description: Always false.
    const: false
  status:
    $ref: ./ReportedStatusCode.yaml
  message:
    type: string
    description: The result in words.
