description: Any other failure. Codes 03, 11, 98, 99 and 100 do not prove that a write had no effect.
x-evidence:
  level: unconfirmed
  source: Paylony documents the codes, but no source shows which HTTP status carries them.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      unexplained:
        summary: Code 100
        value:
          success: false
          status: '100'
          message: An error with no stated cause
      outOfService:
        summary: Code 11
        value:
          success: false
          status: '11'
          message: The service is down
