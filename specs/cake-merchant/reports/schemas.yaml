TransactionReport:
  type: [object, array]
  x-typed-as: {type: object}
  description: The transactions of a range of time, in a shape that is not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

SummaryReport:
  type: object
  description: A period's summary, in a shape that is not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true
