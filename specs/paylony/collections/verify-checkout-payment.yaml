get:
  operationId: verifyCheckoutPayment
  tags: [Collections]
  summary: Verify a checkout payment
  description: >-
    Asks after the payment into a checkout account. Only the envelope of the reply is known, and a success
    there does not prove that money arrived.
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
  x-input-sources:
    - in: path
      name: reference
      from: createCheckoutAccount
      pointer: /reference
  parameters:
    - name: reference
      in: path
      required: true
      description: The reference of the checkout payment.
      schema:
        type: string
        minLength: 1
      example: checkout-1001
  responses:
    '200':
      description: What Paylony knows of the payment. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/CheckoutPaymentResponse.yaml
          examples:
            envelopeOnly:
              summary: The fields that are known
              value:
                success: true
                status: '00'
                message: success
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
