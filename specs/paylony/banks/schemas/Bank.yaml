type: object
description: A bank that can be paid.
x-evidence:
  level: unconfirmed
  source: One integration reads these fields.
properties:
  code:
    type: string
    description: The value for `bank_code`.
  name:
    type: string
    description: The bank's name.
