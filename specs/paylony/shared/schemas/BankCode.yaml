type: string
description: >-
  A six-digit code from `listBanks`, with its leading zeros. Three-digit codes from other gateways do not work.
pattern: ^\d{6}$
examples: ['999999']
