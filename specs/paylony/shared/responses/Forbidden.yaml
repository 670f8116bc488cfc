description: The business may not do this (13, 14, 17, 18), is blocked (20) or is not active (21).
x-evidence:
  level: unconfirmed
  source: Paylony documents the codes, but no source shows which HTTP status carries them.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      notAuthorized:
        summary: Code 18
        value:
          success: false
          status: '18'
          message: Access is not authorized
      blocked:
        summary: Code 20
        value:
          success: false
          status: '20'
          message: The business is blocked
      notActive:
        summary: Code 21
        value:
          success: false
          status: '21'
          message: The business is not active
      transfersDenied:
        summary: Code 13
        value:
          success: false
          status: '13'
          message: Transfers are not enabled for the business
      collectionsDenied:
        summary: Code 14
        value:
          success: false
          status: '14'
          message: Collections are not enabled for the business
