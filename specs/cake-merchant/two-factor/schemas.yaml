TwoFactorStatus:
  type: object
  description: The state of two-factor authentication, in fields that are not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

TwoFactorSetup:
  type: object
  description: The start of a TOTP enrolment, in fields that are not documented. Treat all of it as secret.
  x-sensitive: true
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

TwoFactorCodeRequest:
  type: object
  description: A current TOTP code, under a name that is not documented.
  x-sensitive: true
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true
