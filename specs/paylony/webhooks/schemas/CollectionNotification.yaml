type: object
description: A transfer into one of your accounts.
x-evidence:
  level: documented
  source: Paylony's API guide.
  facts:
    /required: {level: unconfirmed, source: The guide shows only samples.}
    /properties/timestamp/format: {level: unconfirmed, source: The form in the samples.}
required: [status, event, amount, trx, reference]
properties:
  status:
    $ref: ../../shared/schemas/ReportedStatusCode.yaml
  event:
    type: string
    description: The type of the event.
    const: collection
  currency:
    type: string
    description: '`NGN` in every sample.'
  amount:
    $ref: ./NotifiedAmount.yaml
    description: What the sender transferred.
  fee:
    $ref: ./NotifiedAmount.yaml
    description: Paylony's fee.
  stamp_duty:
    $ref: ./NotifiedAmount.yaml
    description: Stamp duty. One of Paylony's two samples has none.
  receiving_account:
    type: string
    description: The account that was credited.
  sender_account_name:
    type: string
    description: The sender's name.
  sender_account_number:
    type: string
    description: The sender's account. Paylony's sample has eleven digits.
  sender_bank_code:
    type: string
    description: The sender's bank.
  sender_narration:
    type: string
    description: The sender's note.
  sessionId:
    type: string
    description: The id of the bank session. A payout spells it `sessionid`.
  trx:
    type: string
    description: Paylony's id of the transaction. It is too long for a JavaScript number.
  reference:
    type: string
    description: Your wallet's name followed by a random string.
  channel:
    type: string
    description: How the money came, such as `bank_transfer`.
  type:
    type: string
    description: The kind of account, such as `reserved_account`.
  domain:
    type: string
    description: 'The environment: `test`, or reportedly `live`.'
  gateway:
    $ref: ../../shared/schemas/Provider.yaml
  customer_email:
    type: string
    description: The customer's email address.
  customer_reference:
    type: string
    description: A reference for the customer.
  timestamp:
    type: string
    description: When the transfer was made, with a zone and microseconds.
    format: date-time
