description: A single-use account. Its fields stand beside those of the envelope, not under `data`.
x-evidence:
  level: unconfirmed
  source: One integration reads these fields.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    additionalProperties: true
    properties:
      account_name:
        type: string
        description: The name that the sender sees.
      account_number:
        type: string
        description: The number to pay into.
      bank_name:
        type: string
        description: The bank that holds the account.
      totalAmount:
        $ref: ../../shared/schemas/ReportedAmount.yaml
        description: What the customer is to send.
      reference:
        type: string
        description: The reference of the payment.
