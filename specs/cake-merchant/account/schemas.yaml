UpdatePayoutAddressRequest:
  type: object
  description: A new payout address.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/address/pattern: {level: unconfirmed, source: The server's own pattern is not shown.}
  additionalProperties: false
  required: [address]
  properties:
    address:
      type: string
      description: A mainnet Monero primary address or subaddress, 95 characters long.
      minLength: 95
      maxLength: 95
      pattern: '^[48][1-9A-HJ-NP-Za-km-z]{94}$'

RegenerateApiKeyRequest:
  type: object
  description: Which key to replace.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /required: {level: unconfirmed, source: The server may have a default.}
  additionalProperties: false
  required: [type]
  properties:
    type:
      type: string
      description: '`production` is the `cm_live_` key, and `sandbox` the `cm_test_` key.'
      enum: [production, sandbox]

RegeneratedApiKey:
  type: object
  description: Holds the new key, under a name that is not documented.
  x-sensitive: true
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

UpdatePasswordRequest:
  type: object
  description: A change of password, in fields that are not documented.
  x-sensitive: true
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

UpdateEmailRequest:
  type: object
  description: A change of email address, in fields that are not documented.
  x-sensitive: true
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

UpdateProfileRequest:
  type: object
  description: The business's name and contact details, in fields that are not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

UpdateReportingRequest:
  type: object
  description: Reporting settings. The field that turns reporting on or off is not documented.
  x-evidence: {level: unconfirmed, source: The API reference names one field and shows no request.}
  additionalProperties: true
  properties:
    reporting_currency: {type: string, description: The currency of fiat values in reports.}

DeleteAccountRequest:
  type: object
  description: The account's password, under a name that is not documented.
  x-sensitive: true
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true
