description: >-
  The request is incomplete (07), its reference is taken (09), the wallet holds too little (10), or the amount
  is not valid (24) or over the limit (25).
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
      duplicate:
        summary: Code 09
        value:
          success: false
          status: '09'
          message: The transaction exists already
      insufficientBalance:
        summary: Code 10
        value:
          success: false
          status: '10'
          message: The wallet holds too little
      invalidAmount:
        summary: Code 24
        value:
          success: false
          status: '24'
          message: The amount is not valid
      overLimit:
        summary: Code 25
        value:
          success: false
          status: '25'
          message: The amount is over the limit for one transfer
