type: object
description: The person that a BVN belongs to.
x-evidence:
  level: unconfirmed
  source: One integration reads these fields.
properties:
  firstname:
    type: string
    description: Given name.
  lastname:
    type: string
    description: Family name.
