type: object
description: A payout. The required fields are those that every known integration sends.
x-evidence:
  level: unconfirmed
  source: Integrations send these fields. Which are required, and their limits, are our choice.
required: [account_number, amount, bank_code, narration, reference, sender_name]
additionalProperties: false
properties:
  account_name:
    type: string
    description: The recipient's name, as `resolveAccountName` gives it.
    minLength: 1
  account_number:
    $ref: ../../shared/schemas/AccountNumber.yaml
  amount:
    $ref: ../../shared/schemas/Amount.yaml
  bank_code:
    $ref: ../../shared/schemas/BankCode.yaml
  narration:
    type: string
    description: A note for the recipient.
    minLength: 1
  reference:
    type: string
    description: Your own reference. Make it unique to this payout, and keep it until the outcome is known.
    minLength: 1
  sender_name:
    type: string
    description: The name that the recipient sees.
    minLength: 1
