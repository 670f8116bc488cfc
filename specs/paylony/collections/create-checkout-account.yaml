post:
  operationId: createCheckoutAccount
  tags: [Collections]
  summary: Create a checkout account
  description: Opens an account that takes one transfer of a fixed amount.
  x-evidence:
    level: corroborated
    source: Two independent integrations agree on the path and request. One shows the reply.
  security:
    - secretKey: []
  x-envelope:
    body:
      success: true
      status: '00'
      message: success
    success:
      /success: [true]
      /status: ['00']
  x-safe-retry:
    strategy: never
    advice: >-
      Call verifyCheckoutPayment with your reference. The customer has not seen the lost account, so a new
      one under a new reference moves no money twice.
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/CreateCheckoutAccountRequest.yaml
        examples:
          checkout:
            summary: An order of 5,000 naira
            value:
              name: Test Customer
              email: customer@example.com
              phone: '08000000000'
              amount: '5000'
              currency: NGN
              reference: checkout-1001
              title: Test order
              description: One test item
  responses:
    '200':
      description: The account to pay into. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/CheckoutAccountResponse.yaml
          examples:
            created:
              summary: An account for one payment
              value:
                success: true
                status: '00'
                message: success
                account_name: Test Customer
                account_number: '0000000003'
                bank_name: Test Bank
                totalAmount: '5000'
                reference: checkout-1001
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
