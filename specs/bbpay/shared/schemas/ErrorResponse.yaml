type: object
description: 'A refused request. A declined payment is not one: it is a 200 with the state `DECLINED`.'
x-evidence:
  level: unconfirmed
  source: The specification of one other gateway on the same platform.
properties:
  timestamp:
    type: string
    description: When the reply was made.
    format: date-time
  status:
    type: integer
    description: The HTTP status again.
  error:
    type: string
    description: The HTTP reason phrase.
  message:
    type: string
    description: What went wrong.
  path:
    type: string
    description: The path that was requested.
  errors:
    type: array
    description: The faults behind a 400.
    items:
      $ref: ./ValidationIssue.yaml
