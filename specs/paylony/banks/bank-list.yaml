get:
  operationId: listBanks
  tags: [Banks]
  summary: List banks
  description: Lists the banks that a transfer can go to, with their codes.
  x-evidence:
    level: corroborated
    source: Three independent integrations agree on the path.
  security:
    - secretKey: []
  responses:
    '200':
      description: The banks. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/BankListResponse.yaml
          examples:
            banks:
              summary: Two banks
              value:
                success: true
                status: '00'
                message: success
                data:
                  banks:
                    - code: '999999'
                      name: Test Bank
                    - code: '100004'
                      name: Opay
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
