type: string
description: A time to the second, written with no zone and taken to be UTC. It is not an RFC 3339 `date-time`.
pattern: ^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])T([01]\d|2[0-3]):[0-5]\d:[0-5]\d$
examples: ['2021-10-13T10:26:18']
