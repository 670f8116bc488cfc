description: Accounts in their envelope. A failure may have no `data`.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    properties:
      data:
        type: [object, array]
        x-typed-as: {type: object}
        description: Perhaps the first page of a longer list.
        x-evidence:
          level: unconfirmed
          source: One integration reads this shape.
        properties:
          data:
            type: array
            items:
              $ref: ./Account.yaml
