post:
  operationId: createCardTapPayment
  tags: [Collections]
  summary: Start a card-tap payment
  description: Starts a payment that the customer completes by tapping a card.
  x-evidence:
    level: unconfirmed
    source: One integration calls this path.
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
      No operation is known to find a card-tap payment. Look for your reference in the dashboard before you
      start another.
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/CreateCardTapPaymentRequest.yaml
        examples:
          cardTap:
            summary: An order of 5,000 naira
            value:
              amount: 5000
              currency: NGN
              name: Test Customer
              email: customer@example.com
              phone: '08000000000'
              terminal_id: TEST0001
              reference: cardtap-1001
              title: Test order
              description: One test item
              redirectUrl: https://shop.example.com/return
  responses:
    '200':
      description: The payment was started. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/CardTapPaymentResponse.yaml
          examples:
            started:
              summary: With the reference at the top, one of its two possible places
              value:
                success: true
                status: '00'
                message: success
                initiationTranRef: test-cardtap-0001
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
