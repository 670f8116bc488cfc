type: string
description: >-
  A time in UTC with no zone, as bbpay sends it. It may have a fraction of a second. `new Date()` would read
  it as local time.
pattern: ^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d{1,9})?$
examples: ['2030-12-25T10:11:12']
