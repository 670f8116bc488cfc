type: object
description: The card or account that was used.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
properties:
  customerAccountNumber:
    type: string
    description: A masked card number, or an account id at the provider.
    x-sensitive: true
  cardToken:
    type: string
    description: Stands for this card in a later payment.
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
    x-sensitive: true
  cardholderName:
    type: string
    description: The name on the card.
    x-sensitive: true
  cardExpiryMonth:
    type: string
    description: Two digits.
    x-sensitive: true
  cardExpiryYear:
    type: string
    description: Four digits.
    x-sensitive: true
  cardBrand:
    $ref: ./CardBrand.yaml
  cardIssuingCountryCode:
    type: string
    description: The issuer's country.
  cardIssuingOrganization:
    type: string
    description: The issuer's name.
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
