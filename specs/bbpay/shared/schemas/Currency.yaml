type: string
description: An ISO 4217 code, or the symbol of a cryptocurrency.
minLength: 1
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
  facts:
    /minLength: {level: unconfirmed, source: Empty text may pass.}
examples: [EUR]
