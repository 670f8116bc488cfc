type: string
description: >-
  Where a payment stands. `AUTHORIZED` awaits a capture or a void. `COMPLETED`, `DECLINED` and `CANCELLED`
  are final.
enum: [CHECKOUT, PENDING, AUTHORIZED, CANCELLED, DECLINED, COMPLETED]
