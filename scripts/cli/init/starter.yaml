openapi: 3.1.0
info:
  title: Payments
  version: 1.0.0
  description: A spec to start from. Change it to describe your own API.
servers:
  - url: https://payments.example.test/v1
security:
  - apiKey: []
paths:
  /payments:
    post:
      operationId: createPayment
      summary: Create a payment
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Payment'}
      responses:
        '201': {$ref: '#/components/responses/Payment'}
        '400': {description: The request is not valid.}
  /payments/{id}:
    get:
      operationId: getPayment
      summary: Read a payment
      parameters:
        - {name: id, in: path, required: true, schema: {type: string, examples: [pay_1]}}
      responses:
        '200': {$ref: '#/components/responses/Payment'}
        '404': {description: There is no such payment.}
components:
  securitySchemes:
    apiKey: {type: http, scheme: bearer}
  responses:
    Payment:
      description: The payment.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Payment'}
  schemas:
    Payment:
      type: object
      required: [id, amount, currency]
      properties:
        id: {type: string, readOnly: true, examples: [pay_1]}
        amount: {type: integer, minimum: 1, description: In minor units., examples: [1999]}
        currency: {type: string, pattern: '^[A-Z]{3}$', examples: [EUR]}
