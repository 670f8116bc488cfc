type: object
description: The account to look up.
required: [bank_code, account_number]
additionalProperties: false
properties:
  bank_code:
    $ref: ../../shared/schemas/BankCode.yaml
  account_number:
    $ref: ../../shared/schemas/AccountNumber.yaml
