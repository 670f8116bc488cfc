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
      noAccount:
        summary: Code 01
        value:
          success: false
          status: '01'
          message: No such account
      noReceivingAccount:
        summary: Code 02
        value:
          success: false
          status: '02'
          message: No such receiving account
      noReference:
        summary: Code 04
        value:
          success: false
          status: '04'
          message: No such reference
      noTransaction:
        summary: Code 05
        value:
          success: false
          status: '05'
          message: No such transaction
