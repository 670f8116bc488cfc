type: object
description: Where the customer is billed.
x-evidence:
  level: corroborated
  source: >-
    Two other gateways on the same platform agree on the names and types. The limits come from one of them.
properties:
  addressLine1:
    type: string
    description: First line.
    maxLength: 300
  addressLine2:
    type: string
    description: Second line.
    maxLength: 300
  city:
    type: string
    description: City or town.
    maxLength: 50
  countryCode:
    type: string
    description: Two capital letters.
    pattern: ^[A-Z]{2}$
  postalCode:
    type: string
    description: Postal code.
    maxLength: 12
  state:
    type: string
    description: State or region.
    maxLength: 40
