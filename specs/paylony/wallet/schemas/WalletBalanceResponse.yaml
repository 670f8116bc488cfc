description: The balance in its envelope. A failure may have no `data`.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    properties:
      data:
        $ref: ./WalletBalance.yaml
