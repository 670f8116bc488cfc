description: One subscription in its envelope.
allOf:
  - $ref: ../../shared/schemas/Envelope.yaml
  - type: object
    required: [result]
    properties:
      result:
        $ref: ./Subscription.yaml
