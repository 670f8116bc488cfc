post:
  operationId: createAccount
  tags: [Accounts]
  summary: Create an account
  description: >-
    Reserves a bank account for a customer. Transfers into it credit your wallet and send a `collection` webhook.
    The undocumented code `08` with `success` true counts as a success here: it probably means that the customer
    has an account already, and `data` may then be missing.
  x-evidence:
    level: corroborated
    source: Four independent integrations agree on the path and fields.
  security:
    - secretKey: []
  x-envelope:
    body:
      success: true
      status: '00'
      message: success
      data: $data
    success:
      /success: [true]
      /status: ['00', '08']
  x-safe-retry:
    strategy: never
    advice: >-
      Look for the customer's account with listAccounts or in the dashboard before you create another.
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/CreateAccountRequest.yaml
        examples:
          customer:
            summary: A customer with no BVN
            value:
              firstname: Test
              lastname: Customer
              address: 1 Example Street, Lagos
              gender: Male
              email: customer@example.com
              phone: '08000000000'
              dob: '1990-01-01'
              provider: vfd
  responses:
    '200':
      description: The account. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/AccountResponse.yaml
          examples:
            created:
              summary: A new account
              value:
                success: true
                status: '00'
                message: success
                data:
                  reference: testaccount0001
                  account_name: Test Customer
                  account_number: '0000000002'
                  provider: vfd
                  domain: test
            existing:
              summary: Code 08, which Paylony does not document
              value:
                success: true
                status: '08'
                data:
                  reference: testaccount0001
                  account_name: Test Customer
                  account_number: '0000000002'
                  provider: vfd
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
