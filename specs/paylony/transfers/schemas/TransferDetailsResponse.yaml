description: The whole reply about a payout. Only its envelope is known.
x-evidence:
  level: unconfirmed
  source: No source shows the fields of this reply.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    additionalProperties: true
