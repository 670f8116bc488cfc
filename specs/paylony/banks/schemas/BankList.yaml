type: object
description: The banks that can be paid.
properties:
  banks:
    type: array
    items:
      $ref: ./Bank.yaml
