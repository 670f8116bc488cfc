AmountString:
  type: string
  description: An amount in minor units, written as a string of digits.
  pattern: '^-?[0-9]+$'
  examples: ['4900']

CurrencyCode:
  type: string
  description: An ISO 4217 code in upper case.
  x-evidence:
    level: documented
    source: Baynoy asks for ISO 4217.
    facts:
      /pattern: {level: unconfirmed, source: 'Lower case may pass, as an event uses it.'}
  pattern: '^[A-Z]{3}$'
  examples: [USD]

ErrorBody:
  type: object
  description: The body of every failure.
  required: [ok, error]
  properties:
    ok: {type: boolean, const: false}
    error:
      type: object
      required: [code, message]
      properties:
        code:
          type: string
          description: What went wrong, for programs. Only four of Baynoy's codes are known.
          examples: [signature_invalid, insufficient_scope, ip_not_allowed, idempotency_key_in_use]
        message: {type: string, description: 'What went wrong, for people.'}
        details:
          type: object
          description: More about the failure. Its fields are not known.
          additionalProperties: true
