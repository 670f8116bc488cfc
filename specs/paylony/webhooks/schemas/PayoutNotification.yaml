type: object
description: The end of a payout.
x-evidence:
  level: documented
  source: Paylony's API guide.
  facts:
    /required: {level: unconfirmed, source: The guide shows only samples.}
    /properties/timestamp/pattern: {level: unconfirmed, source: The form in the samples.}
required: [status, event, amount, trx, reference]
properties:
  status:
    $ref: ../../shared/schemas/ReportedStatusCode.yaml
  event:
    type: string
    description: The type of the event.
    const: payout
  currency:
    type: string
    description: '`NGN` in every sample.'
  amount:
    $ref: ./NotifiedAmount.yaml
    description: What was sent.
  fee:
    $ref: ./NotifiedAmount.yaml
    description: Paylony's fee.
  account_name:
    type: string
    description: The recipient's name.
  account_number:
    type: string
    description: The recipient's account. Paylony's sample has eleven digits.
  bank_code:
    type: string
    description: The code of the recipient's bank.
  bank_name:
    type: string
    description: The name of the recipient's bank.
  narration:
    type: string
    description: The note for the recipient.
  trx:
    type: string
    description: Paylony's id of the transaction. It is too long for a JavaScript number.
  reference:
    type: string
    description: The reference of the payout.
  sessionid:
    type: string
    description: The id of the bank session. A collection spells it `sessionId`.
  domain:
    type: string
    description: 'The environment: `test`, or reportedly `live`.'
  statusMessage:
    type: string
    description: 'The outcome in words: `success` in the sample, and presumably `failed` otherwise.'
  note:
    type: string
    description: A remark, which may be empty.
  timestamp:
    type: string
    description: >-
      A date and time with a space between them and no zone. Paylony does not say which zone it means.
    pattern: ^\d{4}-\d{2}-\d{2} \d{2}:\d{2}:\d{2}$
