openapi: 3.1.0
info: {title: Shop, version: '1'}
servers: [{url: 'https://api.shop.example/v1'}]
x-idempotency: {header: Idempotency-Key}
x-errors:
  body: {code: $code}
  refusals:
    invalidRequest: {status: 400, code: bad}
    notFound: {status: 404, code: missing}
x-evidence:
  level: documented
  source: The reference.
  facts:
    /x-idempotency/compare: {level: unconfirmed, source: reuse}
    /x-errors/refusals/notFound: {level: unconfirmed, source: not found}
paths:
  /orders:
    get:
      operationId: listOrders
      x-pagination: {style: offset, items: /data, limitParam: limit, offsetParam: offset}
      x-evidence:
        level: documented
        source: The reference.
        facts:
          /x-pagination/items: {level: unconfirmed, source: list}
          /parameters/0/schema/maximum: {level: unconfirmed, source: cap}
          /responses/200: {level: unconfirmed, source: page}
      parameters:
        - {name: limit, in: query, schema: {type: integer, maximum: 200}}
        - {name: offset, in: query, schema: {type: integer}}
      responses:
        '200':
          description: A page
          content:
            application/json:
              schema: {type: object, properties: {data: {type: array, items: {$ref: '#/components/schemas/Order'}}}}
    post:
      operationId: createOrder
      x-evidence:
        level: documented
        source: The reference.
        facts:
          /responses/201: {level: unconfirmed, source: created}
      parameters: [{name: Idempotency-Key, in: header, schema: {type: string}}]
      requestBody:
        content:
          application/json:
            schema: {type: object, properties: {amount: {type: integer, minimum: 1}, password: {type: string}}}
      responses:
        '201': {$ref: '#/components/responses/Order'}
  /orders/{id}:
    get:
      operationId: getOrder
      parameters: [{name: id, in: path, required: true, schema: {type: string}}]
      responses:
        '200': {$ref: '#/components/responses/Order'}
  /balance:
    get:
      operationId: getBalance
      x-evidence: {level: unconfirmed, source: route}
      responses:
        '200': {description: The total, content: {application/json: {schema: {type: object}}}}
        '400': {description: Refused, content: {application/json: {schema: {type: object}}}}
components:
  responses:
    Order: {description: An order, content: {application/json: {schema: {$ref: '#/components/schemas/Order'}}}}
  schemas:
    Order:
      type: object
      required: [id]
      properties:
        id: {type: string}
        amount: {type: integer}
        state: {type: string, enum: [open, paid], x-evidence: {level: unconfirmed, source: states}}
        rates: {type: object, additionalProperties: {type: boolean}}
        metadata: {type: object}
