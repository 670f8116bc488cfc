type: object
description: A payout as the list shows it.
x-evidence:
  level: unconfirmed
  source: One integration reads these fields.
properties:
  id:
    $ref: ../../shared/schemas/RecordId.yaml
  reference:
    type: string
    description: The reference of the payout.
  amount:
    $ref: ../../shared/schemas/ReportedAmount.yaml
  fee:
    $ref: ../../shared/schemas/ReportedAmount.yaml
  account_name:
    type: string
    description: The recipient's name.
  account_number:
    type: string
    description: The recipient's account.
  bank_name:
    type: string
    description: The recipient's bank.
  status:
    type: string
    description: >-
      Where the payout stands. Paylony speaks of `pending`, `success` and `failed`, but no source shows how
      this field spells them.
  created_at:
    type: string
    description: When the record was made. No source shows the format.
