type: string
description: Naira, not kobo, as a decimal string above zero with at most two places.
pattern: ^([1-9]\d*(\.\d{1,2})?|0\.(0[1-9]|[1-9]\d?))$
examples: ['5000', '19.99']
