type: string
description: Naira as a decimal string.
pattern: ^\d+(\.\d+)?$
examples: ['5000']
