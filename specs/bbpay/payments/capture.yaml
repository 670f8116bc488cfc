post:
  operationId: capturePayment
  tags: [Payments]
  summary: Capture a payment
  description: >-
    Takes all or part of the funds that a pre-authorization holds. The payment must be `AUTHORIZED`. With no
    amount, all of it is taken.
  x-evidence:
    level: corroborated
    source: >-
      bbpay's API reference describes it without a path. Two other gateways on the same platform agree on the
      path.
  security:
    - BearerAuth: []
  x-safe-retry:
    strategy: never
    advice: >-
      Call getPayment and listPaymentOperations. Capture again only if the payment stays AUTHORIZED and no
      capture is among its steps.
  x-input-sources:
    - in: path
      name: id
      from: createPayment
      pointer: /id
      example: preAuthorization
      where:
        /state: AUTHORIZED
  parameters:
    - $ref: ./parameters/PaymentId.yaml
  requestBody:
    required: false
    content:
      application/json:
        schema:
          $ref: ./schemas/CaptureRequest.yaml
        examples:
          full:
            summary: The whole amount
            value:
              amount: 11.12
          partial:
            summary: Part of the amount
            value:
              amount: 5
  responses:
    '200':
      description: The payment after the capture.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentResponse.yaml
          examples:
            captured:
              summary: Captured in full
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  id: 91d27876e87f4b22b3ecd53924bf973d
                  referenceId: order-1003
                  created: '2030-12-25T10:11:12'
                  paymentType: DEPOSIT
                  state: COMPLETED
                  paymentMethod: BASIC_CARD
                  amount: 11.12
                  currency: EUR
                  preAuth: true
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
