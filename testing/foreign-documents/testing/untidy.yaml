# The habits of exports from Postman, Spring, .NET and Swagger converters, in one made-up API.
openapi: 3.0
info:
  title: Untidy
  version: 2031-03-01
  description:
servers:
  - url: https://untidy.invalid/api/
x-errors: [E100, E200]
security:
  - Api Key: []
paths:
  /charges/:
    get:
      operationId: Charges - List (v2)
      x-pagination: {type: link-header, max: 100}
      x-rate-limit: 100/min
      parameters:
        - {name: Content-Type, in: header, schema: {type: string}}
        - {name: 'status[]', in: query, required: 'false', schema: {type: array, items: {type: String}}}
        - {name: limit, in: query, type: integer, maximum: 100}
        - {name: day, in: query, schema: {type: date}}
      responses:
        200:
          content:
            '*/*':
              schema: {$ref: '#/components/schemas/Page«Charge»'}
    post:
      requestBody:
        content:
          application/json-patch+json:
            schema: {$ref: '#/components/schemas/Acme.Charge'}
          application/*+json:
            schema: {$ref: '#/components/schemas/Acme.Charge'}
      responses:
        201:
          description: Made
          content:
            application/json; charset=utf-8:
              schema: {$ref: '#/components/schemas/Acme.Charge'}
  /charges/:id:
    get:
      operationId: getCharge
      parameters:
        - {name: id, in: path, schema: {type: string}}
      responses:
        204: {description: Found}
  /charges/{id}:capture:
    post:
      operationId: captureCharge
      responses:
        204: {description: Captured}
  /reports?kind=daily&day={day}:
    get:
      operationId: getDailyReport
      parameters:
        - {name: day, in: query, required: true, schema: {type: string}}
        - {name: page, in: query, schema: {type: integer}}
      responses:
        204: {description: Sent}
  /refunds#partial:
    post:
      operationId: refundPart
      parameters:
        - {name: amount, in: query, schema: {type: integer}}
      responses:
        204: {description: Refunded}
  /refunds#whole:
    post:
      operationId: refundAll
      responses:
        204: {description: Refunded}
  /ping:
    get:
      operationId: ping
  /empty:
components:
  securitySchemes:
    Api Key: {type: apiKey, in: header, name: X-Api-Key}
  schemas:
    Page«Charge»:
      properties:
        content: {type: array, items: {$ref: '#/components/schemas/Acme.Charge'}}
    Acme.Charge:
      type: object
      required: []
      properties:
        amount: {type: decimal, required: true, minimum: '0', exclusiveMinimum: true}
        code: {type: string, enum: [00, 09, 1.10, true]}
        phone: {type: string, pattern: '^\+?[\d\-\_ ]+$', maxLength: '20'}
        name: {type: string, pattern: '(?i)^[a-z]++$'}
        tags: {type: array}
        note:
        meta: {type: any}
        parent: {$ref: '#/components/schemas/Acme.Charge', nullable: true, description: The first charge}
