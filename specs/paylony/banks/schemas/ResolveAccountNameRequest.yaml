type: object
description: The account to look up.
x-evidence:
  level: unconfirmed
  source: Integrations send these fields. Which are required, and their limits, are our choice.
required: [bank_code, account_number]
additionalProperties: false
properties:
  bank_code:
    $ref: ../../shared/schemas/BankCode.yaml
  account_number:
    $ref: ../../shared/schemas/AccountNumber.yaml
