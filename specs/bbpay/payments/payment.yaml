get:
  operationId: getPayment
  tags: [Payments]
  summary: Get a payment
  description: Reads one payment as it stands now.
  x-evidence:
    level: documented
    source: bbpay's API reference describes it, and its integration guide gives the path.
  security:
    - BearerAuth: []
  x-input-sources:
    - in: path
      name: id
      from: listPayments
      pointer: /id
  parameters:
    - $ref: ./parameters/PaymentId.yaml
  responses:
    '200':
      description: The payment.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentResponse.yaml
          examples:
            completed:
              $ref: ./examples/CompletedPayment.yaml
            declined:
              $ref: ./examples/DeclinedPayment.yaml
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
patch:
  operationId: executeDeposit
  tags: [Payments]
  summary: Execute a deposit
  description: >-
    Runs a deposit without sending the customer to the checkout page. bbpay asks you to talk to its support
    before you use this.
  x-evidence:
    level: documented
    source: bbpay's API reference describes it, and its integration guide gives the path.
  security:
    - BearerAuth: []
  x-safe-retry:
    strategy: never
    advice: >-
      Call getPayment: a deposit that is no longer in CHECKOUT has moved on, and listPaymentOperations shows
      its steps.
  x-input-sources:
    - in: path
      name: id
      from: createPayment
      pointer: /id
      example: deposit
      where:
        /state: CHECKOUT
  parameters:
    - $ref: ./parameters/PaymentId.yaml
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/ExecuteDepositRequest.yaml
        examples:
          browser:
            summary: With the browser's details
            value:
              customerIp: '203.0.113.10'
              ipCountryCode: DE
              customerUserAgent: ExampleBrowser/1.0
              browserWindowWidth: 1280
              browserWindowHeight: 720
              browserScreenWidth: 1920
              browserScreenHeight: 1080
              browserScreenColorDepth: 24
              browserLanguage: de-DE
              browserJavaEnabled: false
              browserTimezoneOffset: -60
          minimal:
            summary: Only the address
            value:
              customerIp: '203.0.113.10'
  responses:
    '200':
      description: The deposit after this step.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentResponse.yaml
          examples:
            pending:
              summary: The provider has not answered yet
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  id: 91d27876e87f4b22b3ecd53924bf973d
                  referenceId: order-1001
                  created: '2030-12-25T10:11:12'
                  paymentType: DEPOSIT
                  state: PENDING
                  paymentMethod: BASIC_CARD
                  amount: 11.12
                  currency: EUR
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
