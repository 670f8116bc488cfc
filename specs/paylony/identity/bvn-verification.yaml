post:
  operationId: verifyBvn
  tags: [Identity]
  summary: Verify a BVN
  description: >-
    Gives the name behind a Bank Verification Number. It only reads, though it is not known whether Paylony
    charges for each call.
  x-evidence:
    level: unconfirmed
    source: Paylony names a BVN service. One integration shows this path and its fields.
  security:
    - secretKey: []
  x-safe-retry:
    strategy: repeat
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/VerifyBvnRequest.yaml
        examples:
          bvn:
            summary: A made-up number
            value:
              bvn: '00000000001'
  responses:
    '200':
      description: The holder. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/BvnHolderResponse.yaml
          examples:
            found:
              summary: The number is known
              value:
                success: true
                status: '00'
                message: success
                data:
                  firstname: Test
                  lastname: Customer
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
