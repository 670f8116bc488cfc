type: string
description: A ten-digit bank account number.
pattern: ^\d{10}$
examples: ['0000000001']
