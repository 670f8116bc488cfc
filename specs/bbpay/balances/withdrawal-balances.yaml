get:
  operationId: listWithdrawalBalances
  tags: [Balances]
  summary: List withdrawal balances
  description: >-
    Lists what can be withdrawn in each currency, as governed by the shop setting "Check Withdrawal Balance".
    The path is uncertain: if it answers 404, try `/api/v1/balances` and check what that list holds.
  x-evidence:
    level: unconfirmed
    source: >-
      bbpay's API reference describes it without a path, and two other gateways on the same platform disagree
      on the path.
  security:
    - BearerAuth: []
  responses:
    '200':
      description: One balance for each currency.
      content:
        application/json:
          schema:
            $ref: ./schemas/WithdrawalBalanceListResponse.yaml
          examples:
            balances:
              summary: Two currencies
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  - currency: EUR
                    amount: 1250.75
                  - currency: USD
                    amount: 0
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
