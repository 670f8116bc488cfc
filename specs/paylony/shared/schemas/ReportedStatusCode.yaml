description: >-
  A result code as it arrives: `00` for success, another documented code, or one that is not documented, such
  as `08`.
anyOf:
  - $ref: ./StatusCode.yaml
  - type: string
