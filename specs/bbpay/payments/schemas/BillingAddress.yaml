type: object
description: Where the customer is billed.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
properties:
  addressLine1:
    type: string
    description: First line.
  addressLine2:
    type: string
    description: Second line.
  city:
    type: string
    description: City or town.
  countryCode:
    type: string
    description: Two capital letters.
  postalCode:
    type: string
    description: Postal code.
  state:
    type: string
    description: State or region.
