ErrorBody:
  type: object
  description: The body of every error.
  required: [error]
  properties:
    error:
      type: string
      description: Text for people and logs. Its wording can change, so branch on the HTTP status.

Acknowledgement:
  type: object
  description: The reply to a change, with fields that are not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

Currency:
  type: string
  description: A currency that a price can be set in.
  enum: [USD, EUR, XMR]

PriceAmount:
  type: number
  format: decimal
  description: A price in whole units of `currency`, with at most 2 decimal places for USD and EUR and 12 for XMR.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /multipleOf: {level: unconfirmed, source: A finer amount may be rounded rather than refused.}
  minimum: 0.01
  maximum: 10000000
  multipleOf: 0.000000000001

IsoTime:
  type: string
  description: An ISO 8601 time, or a date alone such as `2026-05-01`.
  x-evidence:
    level: documented
    source: The API reference asks for ISO 8601, with or without an offset.
    facts:
      /anyOf: {level: unconfirmed, source: The server may read further forms.}
  anyOf:
    - {type: string, format: date-time}
    - {type: string, format: date}
    - {type: string, pattern: '^\d{4}-\d{2}-\d{2}T\d{2}:\d{2}(:\d{2}(\.\d+)?)?(Z|[+-]\d{2}(:?\d{2})?)?$'}
  examples: ['2099-01-01T00:00:00.000Z']

XmrAmount:
  type: number
  format: decimal
  description: Whole XMR, to 12 decimal places. One piconero is 0.000000000001 XMR.

BuyerFields:
  description: Up to 10 names of fields that the payment page asks the buyer for, as a list or joined by commas.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /oneOf: {level: unconfirmed, source: A name outside these rules may be dropped rather than refused.}
  oneOf:
    - type: array
      maxItems: 10
      items: {type: string, minLength: 1, maxLength: 50, pattern: '^[a-z0-9_]+$'}
    - type: string
      pattern: '^[a-z0-9_]{1,50}(,[a-z0-9_]{1,50}){0,9}$'
