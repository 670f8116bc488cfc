description: The card scheme. Other values may appear.
x-evidence:
  level: unconfirmed
  source: Two related gateways have the field, and one of them lists the values.
anyOf:
  - type: string
    enum: [AMEX, DINERS, DISCOVER, JCB, MAESTRO, MASTERCARD, MIR, RUPAY, UNIONPAY, VISA, HUMO, VERVE, TROY,
      UZCARD, UNKNOWN]
  - type: string
