type: object
description: >-
  A bank account reserved for one customer. A new account and a listed one show different parts of it.
x-evidence:
  level: corroborated
  source: >-
    Four integrations read the name, number, provider and reference. Each other field is read by one or two.
properties:
  id:
    $ref: ../../shared/schemas/RecordId.yaml
  reference:
    type: string
    description: Paylony's reference for the account.
  account_name:
    type: string
    description: The name that senders see.
  account_number:
    type: string
    description: The number to pay into.
  provider:
    $ref: ../../shared/schemas/Provider.yaml
  domain:
    type: string
    description: The environment, such as `test`.
  assignment:
    description: Read by one integration. Its type and meaning are unknown.
  status:
    description: The state of the account. Its type and values are unknown.
  created_at:
    type: string
    description: When the record was made. No source shows the format.
