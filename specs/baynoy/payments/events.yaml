paymentSucceeded:
  post:
    operationId: receivePaymentSucceeded
    summary: A payment succeeded
    description: |
      Sent when a payment goes through. Endpoints are registered in the dashboard, each with a secret of its own. The
      body has no `ok` envelope.
    tags: [payments]
    security: []
    x-evidence: {level: documented, source: 'Baynoy''s webhook page gives the headers, the signature and one example of this event.'}
    parameters:
      - name: Baynoy-Signature
        in: header
        required: true
        description: |
          `t=<Unix milliseconds>,v1=<hex>`, where the hex is the HMAC-SHA256 of `<t>.<raw body>` under the endpoint's
          secret. Refuse one that is more than five minutes old.
        schema: {type: string}
      - name: Baynoy-Event-Id
        in: header
        required: true
        description: The event's id. The signature covers only the one in the body.
        schema: {type: string}
        example: evt_test01
      - name: Baynoy-Event-Type
        in: header
        required: true
        description: The event's type. The signature covers only the one in the body.
        schema: {type: string}
        example: payment.succeeded
    requestBody:
      required: true
      content:
        application/json:
          schema:
            type: object
            required: [id, type, data]
            properties:
              id: {type: string, description: 'The event''s id, which starts with `evt_`.'}
              type: {type: string, const: payment.succeeded}
              created: {type: integer, description: 'When the event was made, in Unix seconds (the signature uses milliseconds).'}
              data:
                type: object
                required: [object]
                properties:
                  object: {$ref: './schemas.yaml#/EventPayment'}
          examples:
            succeeded:
              value:
                id: evt_test01
                type: payment.succeeded
                created: 1780395300
                data:
                  object: {id: pay_test02, amount: 4900, currency: usd, status: succeeded, customer: cus_test02}
    responses:
      '200':
        description: The event was received.
        x-evidence: {level: unconfirmed, source: The part of the webhook page that was read gives neither the reply nor the retries.}
