description: The balances in their envelope.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    required: [result]
    properties:
      result:
        type: array
        items:
          $ref: ./WithdrawalBalance.yaml
