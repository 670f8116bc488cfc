post:
  operationId: voidPayment
  tags: [Payments]
  summary: Void a payment
  description: >-
    Releases the funds that a pre-authorization holds. The payment must be `AUTHORIZED`; it becomes `CANCELLED`
    and cannot be captured afterwards.
  x-evidence:
    level: corroborated
    source: >-
      bbpay's API reference describes it without a path. Two other gateways on the same platform agree on the
      path.
  security:
    - BearerAuth: []
  x-safe-retry:
    strategy: never
    advice: 'Call getPayment: the state is CANCELLED if the void took effect.'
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
  responses:
    '200':
      description: The cancelled payment.
      content:
        application/json:
          schema:
            $ref: ./schemas/PaymentResponse.yaml
          examples:
            voided:
              summary: The hold is released
              value:
                timestamp: '2030-12-25T10:11:13.595+00:00'
                status: 200
                result:
                  id: 91d27876e87f4b22b3ecd53924bf973d
                  referenceId: order-1003
                  created: '2030-12-25T10:11:12'
                  paymentType: DEPOSIT
                  state: CANCELLED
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
