type: string
description: A bank account number. It has ten digits as a rule, but those in Paylony's samples have eleven.
pattern: ^\d{10,11}$
examples: ['0000000001']
