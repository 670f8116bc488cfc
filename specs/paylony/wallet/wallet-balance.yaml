get:
  operationId: getWalletBalance
  tags: [Wallet]
  summary: Get the wallet balance
  description: Reads the balance of the wallet that collections credit and payouts draw on.
  x-evidence:
    level: corroborated
    source: Two independent integrations agree on the path. One shows the fields.
  security:
    - secretKey: []
  responses:
    '200':
      description: The balance. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/WalletBalanceResponse.yaml
          examples:
            balance:
              summary: Nothing is pending
              value:
                success: true
                status: '00'
                message: success
                data:
                  balance: '125000.50'
                  pending: '0'
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
