type: object
description: The card or account that was used.
x-evidence:
  level: corroborated
  source: >-
    Two other gateways on the same platform agree on the names and types. The limits come from one of them.
properties:
  customerAccountNumber:
    type: string
    description: A masked card number, or an account id at the provider.
    maxLength: 256
    x-sensitive: true
  cardToken:
    type: string
    description: Stands for this card in a later payment.
    maxLength: 32
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
    x-sensitive: true
  cardholderName:
    type: string
    description: The name on the card.
    maxLength: 128
    x-sensitive: true
  cardExpiryMonth:
    type: string
    description: Two digits.
    minLength: 2
    maxLength: 2
    x-sensitive: true
  cardExpiryYear:
    type: string
    description: Four digits.
    minLength: 4
    maxLength: 4
    x-sensitive: true
  cardBrand:
    $ref: ./CardBrand.yaml
  cardIssuingCountryCode:
    type: string
    description: The issuer's country.
    minLength: 2
    maxLength: 2
  cardIssuingOrganization:
    type: string
    description: The issuer's name.
    maxLength: 128
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
