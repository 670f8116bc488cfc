description: The banks in their envelope. A failure may have no `data`.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    properties:
      data:
        $ref: ./BankList.yaml
