type: object
description: >-
  The customer to reserve an account for. The required fields are those that every known integration sends.
x-evidence:
  level: unconfirmed
  source: Integrations send these fields. Which are required, and their limits, are our choice.
required: [firstname, lastname, address, gender, email, phone, dob]
additionalProperties: false
properties:
  firstname:
    type: string
    description: Given name.
    minLength: 1
  lastname:
    type: string
    description: Family name.
    minLength: 1
  address:
    type: string
    description: Postal address.
    minLength: 1
  gender:
    type: string
    description: '`Male` is the only value seen, so the full list is unknown.'
    minLength: 1
  email:
    type: string
    description: The customer's email address.
    format: email
  phone:
    type: string
    description: The customer's phone number.
    minLength: 1
  dob:
    type: string
    description: Date of birth.
    format: date
  provider:
    $ref: ../../shared/schemas/Provider.yaml
  bvn:
    type: string
    description: The Bank Verification Number. Integrations often leave it out or send it empty.
    pattern: ^(\d{11})?$
    x-sensitive: true
