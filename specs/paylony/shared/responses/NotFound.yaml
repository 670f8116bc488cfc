description: There is no such account, reference, transaction or wallet (01, 02, 04, 05, 12, 23).
x-evidence:
  level: unconfirmed
  source: Paylony documents the codes, but no source shows which HTTP status carries them.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      notFound:
        summary: Code 12
        value:
          success: false
          status: '12'
          message: Not found
