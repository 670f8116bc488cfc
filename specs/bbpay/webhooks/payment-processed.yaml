post:
  operationId: receivePaymentProcessed
  tags: [Payments]
  summary: A payment was processed
  description: >-
    Sent when a payment becomes `COMPLETED`, `DECLINED` or `CANCELLED`, and perhaps `AUTHORIZED`. The body
    is the payment with no envelope. One payment can be announced in more than one state, so an event is known
    by `id` and `state` together. The signature covers no time, so only that check stops a replay.
  x-evidence:
    level: documented
    source: >-
      bbpay's API reference gives the body. The signature and the states that are announced come from other
      gateways on the same platform.
    facts:
      /security: {level: corroborated, source: Three other gateways on the same platform agree.}
      /responses: {level: unconfirmed, source: One other gateway expects a 200.}
  security:
    - SignatureAuth: []
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ../payments/schemas/Payment.yaml
        examples:
          completed:
            summary: A converted deposit that was paid
            value:
              id: 91d27876e87f4b22b3ecd53924bf973d
              referenceId: order-1001
              created: '2030-12-25T10:11:12'
              paymentType: DEPOSIT
              state: COMPLETED
              paymentMethod: BASIC_CARD
              amount: 11.12
              currency: EUR
              description: Test order
              paymentMethodDetails:
                customerAccountNumber: 400000***0408
                cardholderName: Test Customer
                cardExpiryMonth: '12'
                cardExpiryYear: '2040'
                cardBrand: VISA
              customerAmount: 15
              customerCurrency: USD
              customer:
                referenceId: customer-1
                firstName: Test
                lastName: Customer
                email: customer@example.com
              billingAddress:
                addressLine1: 1 Example Street
                city: Example City
                countryCode: DE
                postalCode: '10000'
              terminalName: Test terminal
              externalFeeAmount: 0.25
              externalFeeCurrency: EUR
          declined:
            summary: A deposit that the issuer refused
            value:
              id: 91d27876e87f4b22b3ecd53924bf973d
              referenceId: order-1001
              created: '2030-12-25T10:11:12'
              paymentType: DEPOSIT
              state: DECLINED
              paymentMethod: BASIC_CARD
              amount: 11.12
              currency: EUR
              paymentMethodDetails:
                customerAccountNumber: 400000***0416
                cardholderName: Test Customer
                cardExpiryMonth: '12'
                cardExpiryYear: '2040'
                cardBrand: VISA
              errorCode: '4.01'
              errorMessage: Insufficient Funds
              externalResultCode: '03'
  responses:
    '200':
      description: The event was received.
    '401':
      description: The signature is missing or wrong. It is not known whether bbpay tries again.
