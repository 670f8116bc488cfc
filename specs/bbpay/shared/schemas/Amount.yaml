type: number
description: An amount in major units, with up to 18 decimal places.
format: decimal
multipleOf: 1e-18
minimum: 0.00001
maximum: 1000000000
