type: string
description: An ISO 4217 code, or the symbol of a cryptocurrency.
minLength: 1
examples: [EUR]
