type: object
description: What can be withdrawn in one currency.
x-evidence:
  level: corroborated
  source: Both candidate endpoints on other gateways of the platform return these two fields.
properties:
  currency:
    $ref: ../../shared/schemas/Currency.yaml
  amount:
    type: number
    description: The funds available, in major units.
    format: decimal
