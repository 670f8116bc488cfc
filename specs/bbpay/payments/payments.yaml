get:
  operationId: listPayments
  tags: [Payments]
  summary: List payments
  description: Lists the shop's payments, newest first. Times in the filters have no zone, and are taken to be UTC.
  x-evidence:
    level: documented
    source: bbpay's API reference describes it, and its integration guide gives the path.
  security:
    - BearerAuth: []
  x-pagination:
    style: offset
    items: /result
    id: /id
    order:
      by: /created
      direction: desc
    limitParam: limit
    offsetParam: offset
    hasMore: /hasMore
  parameters:
    - name: offset
      in: query
      description: How many payments to skip.
      schema:
        type: integer
        minimum: 0
        maximum: 1000000
        default: 0
    - name: limit
      in: query
      description: The most payments to return.
      schema:
        type: integer
        minimum: 1
        maximum: 1000
        default: 50
    - name: created.gte
      in: query
      description: Only payments created at or after this time.
      x-evidence:
        level: unconfirmed
        source: The reference gives this filter and its form but no zone. UTC is assumed, as for `created`.
        facts:
          /schema: {level: documented, source: bbpay's API reference 1.0.46.}
      schema:
        $ref: ../shared/schemas/LocalDateTime.yaml
      example: '2021-10-13T10:26:18'
    - name: created.lt
      in: query
      description: Only payments created before this time.
      x-evidence:
        level: unconfirmed
        source: The reference gives this filter and its form but no zone. UTC is assumed, as for `created`.
        facts:
          /schema: {level: documented, source: bbpay's API reference 1.0.46.}
      schema:
        $ref: ../shared/schemas/LocalDateTime.yaml
      example: '2021-10-13T10:39:34'
    - name: updated.gte
      in: query
      description: Only payments updated at or after this time.
      x-evidence:
        level: unconfirmed
        source: The reference gives this filter and its form but no zone. UTC is assumed, as for `created`.
        facts:
          /schema: {level: documented, source: bbpay's API reference 1.0.46.}
      schema:
        $ref: ../shared/schemas/LocalDateTime.yaml
      example: '2021-10-13T10:26:18'
    - name: updated.lt
      in: query
      description: Only payments updated before this time.
      x-evidence:
        level: unconfirmed
        source: The reference gives this filter and its form but no zone. UTC is assumed, as for `created`.
        facts:
          /schema: {level: documented, source: bbpay's API reference 1.0.46.}
      schema:
        $ref: ../shared/schemas/LocalDateTime.yaml
      example: '2021-10-13T10:39:34'
    - name: referenceId.eq
      in: query
      description: Only payments with exactly this reference.
      schema:
        type: string
      example: order-1001
  responses:
    '200':
      description: A page of payments.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentListResponse.yaml
          examples:
            firstPage:
              $ref: ./examples/FirstPaymentPage.yaml
            lastPage:
              $ref: ./examples/LastPaymentPage.yaml
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
post:
  operationId: createPayment
  tags: [Payments]
  summary: Create a payment
  description: >-
    Starts a deposit, a withdrawal or a refund. A decline is a 200 with the state `DECLINED` and an `errorCode`,
    so read `state`. There is no idempotency key and a repeated request may pay twice: give every payment a
    `referenceId` of its own, so that it can be found if the reply is lost.
  x-evidence:
    level: documented
    source: bbpay's API reference describes it, and its integration guide gives the path.
  security:
    - BearerAuth: []
  x-safe-retry:
    strategy: lookup
    reference: /referenceId
    operationId: listPayments
    parameter: referenceId.eq
    match:
      /referenceId: /referenceId
      /paymentType: /paymentType
      /amount: /amount
      /currency: /currency
      /parentPaymentId: /parentPaymentId
    createdAt: /created
    advice: >-
      Call listPayments with referenceId.eq, or wait for the payment's webhook, before you send it again. After
      a conversion your amount is in customerAmount. Without a referenceId, list by created.gte.
  x-input-sources:
    - in: body
      name: /parentPaymentId
      from: listPayments
      pointer: /id
      where:
        /paymentType: DEPOSIT
        /state: COMPLETED
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/PaymentRequest.yaml
        examples:
          deposit:
            $ref: ./examples/DepositRequest.yaml
          cardDeposit:
            $ref: ./examples/CardDepositRequest.yaml
          preAuthorization:
            $ref: ./examples/PreAuthorizationRequest.yaml
          subscription:
            $ref: ./examples/SubscriptionDepositRequest.yaml
          withdrawal:
            $ref: ./examples/WithdrawalRequest.yaml
          refund:
            $ref: ./examples/RefundRequest.yaml
          minimal:
            summary: Only the required fields
            value:
              paymentType: DEPOSIT
              currency: EUR
  responses:
    '200':
      description: The payment, which may have been declined.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentResponse.yaml
          examples:
            checkout:
              $ref: ./examples/CheckoutPayment.yaml
            authorized:
              $ref: ./examples/AuthorizedPayment.yaml
            declined:
              $ref: ./examples/DeclinedPayment.yaml
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
