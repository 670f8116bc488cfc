post:
  operationId: resolveAccountName
  tags: [Banks]
  summary: Look up an account name
  description: >-
    Gives the name on a bank account, so that you can check it before a transfer. It changes nothing.
  x-evidence:
    level: corroborated
    source: Four independent integrations agree on the path and fields.
  security:
    - secretKey: []
  x-safe-retry:
    strategy: repeat
  x-input-sources:
    - in: body
      name: /bank_code
      from: listBanks
      pointer: /banks/0/code
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/ResolveAccountNameRequest.yaml
        examples:
          account:
            summary: An account at a test bank
            value:
              bank_code: '999999'
              account_number: '0000000001'
  responses:
    '200':
      description: The holder's name. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/AccountNameResponse.yaml
          examples:
            found:
              summary: The account exists
              value:
                success: true
                status: '00'
                message: success
                data: Test Customer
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
