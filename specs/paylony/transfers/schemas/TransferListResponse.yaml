description: Payouts in their envelope. A failure may have no `data`.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    properties:
      data:
        type: [object, array]
        x-typed-as: {type: object}
        description: Perhaps the first page of a longer list.
        properties:
          data:
            type: array
            items:
              $ref: ./Transfer.yaml
