openapi: 3.1.0
info:
  title: Till
  version: '1.10'
  description: A made-up API for a café, with prices in €.
servers:
  - url: https://till.invalid/v1
x-envelope:
  body: {ok: true, data: $data}
x-errors:
  body: {code: $code, message: $message}
x-webhook-delivery:
  dedupe: [/id]
paths:
  /sales:
    get:
      operationId: listSales
      summary: List sales
      description: Lists sales, newest first.
      x-evidence: {level: documented, source: The list page}
      security: [{key: ['sales:read']}]
      x-pagination:
        style: cursor
        items: /data
        cursorParam: after
        next: {body: /next}
      parameters:
        - {name: after, in: query, schema: {type: string}}
      responses:
        '200':
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  ok: {type: boolean}
                  data: {type: array, items: {$ref: '#/components/schemas/Sale'}}
                  next: {type: string}
              examples:
                firstPage: {value: {ok: true, data: [], next: b}}
                lastPage: {value: {ok: true, data: []}}
        '401': {$ref: '#/components/responses/Failure'}
        '403': {$ref: '#/components/responses/Failure'}
    post:
      operationId: createSale
      summary: Create a sale
      description: Rings up a sale.
      x-evidence: {level: documented, source: The create page}
      security: []
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Sale'}
            example: {amount: 19.99, day: '2031-03-01'}
      responses:
        '204': {description: Done}
        '400': {$ref: '#/components/responses/Failure'}
webhooks:
  sale.closed:
    post:
      operationId: saleClosed
      summary: A sale closed
      description: Sent once the drawer shuts.
      x-evidence: {level: documented, source: The events page}
      security: []
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Sale'}
            example: {id: s1}
      responses:
        '200': {description: Taken}
        '400': {description: Refused}
components:
  securitySchemes:
    key:
      type: http
      scheme: bearer
      x-scopes:
        available: {'sales:read': Read sales}
  responses:
    Failure:
      description: A failure
      content:
        application/json:
          schema:
            type: object
            properties:
              code: {type: string}
              message: {type: string}
  schemas:
    Sale:
      type: object
      properties:
        id: {type: string}
        amount: {type: number, multipleOf: 0.01}
        day: {type: string, format: date}
        country: {type: string, enum: ['NO', 'SE']}
