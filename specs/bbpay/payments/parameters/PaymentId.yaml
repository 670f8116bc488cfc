name: id
in: path
required: true
description: bbpay's id of the payment.
schema:
  type: string
  pattern: ^[a-zA-Z0-9]{32}$
example: 91d27876e87f4b22b3ecd53924bf973d
