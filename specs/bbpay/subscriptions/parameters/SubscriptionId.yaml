name: id
in: path
required: true
description: bbpay's id of the subscription.
schema:
  type: string
  pattern: ^[a-zA-Z0-9]{32}$
example: 5b0c1f7e2a9d4c68b3e7f10a6d2c8e94
