description: The request is incomplete or malformed (07), or its amount is not valid (24).
x-evidence:
  level: unconfirmed
  source: Paylony documents the codes, but no source shows which HTTP status carries them.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      incomplete:
        summary: Code 07
        value:
          success: false
          status: '07'
          message: The request is incomplete
      invalidAmount:
        summary: Code 24
        value:
          success: false
          status: '24'
          message: The amount is not valid
