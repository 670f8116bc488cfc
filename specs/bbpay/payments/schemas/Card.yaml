type: object
description: >-
  Card details. Send them only if you are PCI DSS compliant; without them bbpay collects the card on its own
  page.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
  facts:
    /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
    /properties/cardNumber/maxLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/cardToken/maxLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/cardholderName/maxLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/cardSecurityCode/minLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/cardSecurityCode/maxLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/expiryMonth/minLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/expiryMonth/maxLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/expiryYear/minLength: {level: unconfirmed, source: The limit of one of them.}
    /properties/expiryYear/maxLength: {level: unconfirmed, source: The limit of one of them.}
additionalProperties: false
properties:
  cardNumber:
    type: string
    description: The card number. Anything but digits is dropped.
    maxLength: 23
    x-sensitive: true
  cardToken:
    type: string
    description: A stored card, in place of the number.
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
  cardSecurityCode:
    type: string
    description: The CVV or CVC.
    minLength: 3
    maxLength: 4
    x-sensitive: true
  expiryMonth:
    type: string
    description: Two digits.
    minLength: 2
    maxLength: 2
    x-sensitive: true
  expiryYear:
    type: string
    description: Four digits.
    minLength: 4
    maxLength: 4
    x-sensitive: true
