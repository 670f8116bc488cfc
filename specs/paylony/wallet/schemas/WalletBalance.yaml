type: object
description: What the business wallet holds.
x-evidence:
  level: unconfirmed
  source: One integration reads these fields.
properties:
  balance:
    $ref: ../../shared/schemas/ReportedAmount.yaml
  pending:
    $ref: ../../shared/schemas/ReportedAmount.yaml
