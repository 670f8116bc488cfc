description: The secret key (19) or the signature (22) is missing or wrong.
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
      invalidSignature:
        summary: Code 22
        value:
          success: false
          status: '22'
          message: The signature is not valid
