Balance:
  type: object
  description: The merchant's funds. Its amounts are numbers, unlike those of most replies.
  properties:
    object: {type: string, const: balance, description: The kind of record.}
    currency: {type: string, description: The balance's own currency; each amount names its currency too.}
    livemode: {type: boolean, description: Whether this is real money.}
    available:
      type: array
      description: Funds that are ready for use.
      items: {$ref: '#/BalanceAmount'}
    pending:
      type: array
      description: Funds that are not available yet.
      items: {$ref: '#/BalanceAmount'}
    reserve:
      type: array
      description: Funds that are held back.
      items: {$ref: '#/BalanceAmount'}

BalanceAmount:
  type: object
  description: Funds in one currency.
  required: [amount, currency]
  properties:
    amount: {type: integer, format: int64, description: In minor units.}
    currency: {type: string, description: The amount's currency.}
