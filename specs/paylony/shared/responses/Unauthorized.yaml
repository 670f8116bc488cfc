description: The secret key is missing or wrong (19).
x-evidence:
  level: unconfirmed
  source: Paylony documents the codes, but no source shows which HTTP status carries them.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      invalidKey:
        summary: Code 19
        value:
          success: false
          status: '19'
          message: The merchant credential is not valid
