description: A name in its envelope. A failure may have no `data`.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    properties:
      data:
        type: string
        description: The name of the account holder.
