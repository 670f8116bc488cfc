invoices:
  post:
    operationId: createInvoice
    summary: Create an invoice
    description: Makes a draft invoice. Nothing is emailed until it is sent.
    tags: [invoices]
    security: [{secretKey: ['invoices:write']}]
    x-evidence: {level: documented, source: 'Baynoy''s invoices page gives the path, the scope, the fields and one example reply.'}
    x-input-sources:
      - {in: body, name: /customerId, from: createCustomer, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewInvoice'}
          examples:
            taxed:
              summary: One line with 20% tax, and Baynoy's own number and dates
              value:
                currency: USD
                customerId: cus_test02
                items: [{description: Test service, qty: 2, unitAmount: 5000, taxRate: 20}]
                notes: Test invoice
    responses:
      '201':
        description: The draft invoice.
        x-evidence: {level: unconfirmed, source: The body is from Baynoy's example; the status is our choice.}
        headers:
          Baynoy-Version: {$ref: '../shared/headers.yaml#/BaynoyVersion'}
          Baynoy-Version-Deprecated: {$ref: '../shared/headers.yaml#/BaynoyVersionDeprecated'}
          Idempotent-Replayed: {$ref: '../shared/headers.yaml#/IdempotentReplayed'}
        content:
          application/json:
            schema:
              type: object
              required: [ok, data]
              properties:
                ok: {type: boolean, const: true}
                data: {$ref: './schemas.yaml#/Invoice'}
            examples:
              taxed:
                summary: A draft; its line is left empty, because the fields are not known
                value:
                  ok: true
                  data:
                    id: inv_test01
                    number: '10000001'
                    status: draft
                    currency: USD
                    subtotal: '10000'
                    taxTotal: '2000'
                    total: '12000'
                    items: [{}]
                    customer: {id: cus_test02, name: Test Customer, email: customer@example.com}
                    issuedAt: '2026-06-01T09:00:00.000Z'
                    dueAt: '2026-06-15T09:00:00.000Z'
                    paidAt: null
                    createdAt: '2026-06-01T09:00:00.000Z'
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

send:
  post:
    operationId: sendInvoice
    summary: Send an invoice
    description: Emails a draft invoice, which makes it `open`. No request body is known, so none is sent.
    tags: [invoices]
    security: [{secretKey: ['invoices:write']}]
    x-evidence:
      level: unconfirmed
      source: Baynoy's invoices and idempotency pages give the path and its effect; the scope is inferred, and input and reply are unknown.
    x-input-sources:
      - {in: path, name: id, from: createInvoice, pointer: /id}
    parameters:
      - name: id
        in: path
        required: true
        description: The id of a draft invoice.
        schema: {type: string, minLength: 1}
        example: inv_test01
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    responses:
      '200':
        description: The invoice was sent.
        headers:
          Baynoy-Version: {$ref: '../shared/headers.yaml#/BaynoyVersion'}
          Baynoy-Version-Deprecated: {$ref: '../shared/headers.yaml#/BaynoyVersionDeprecated'}
          Idempotent-Replayed: {$ref: '../shared/headers.yaml#/IdempotentReplayed'}
        content:
          application/json:
            schema:
              type: object
              required: [ok, data]
              properties:
                ok: {type: boolean, const: true}
                data: {$ref: './schemas.yaml#/SentInvoice'}
            examples:
              unknownFields:
                summary: Empty, because the fields are not known
                value: {ok: true, data: {}}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
