customers:
  post:
    operationId: createCustomer
    summary: Create a customer
    description: Adds a customer, who needs a name, an email address or a phone number. Two customers may share an address.
    tags: [customers]
    security: [{secretKey: ['customers:write']}]
    x-evidence: {level: documented, source: 'Baynoy''s customers page gives the path, the scope, the fields and one example reply.'}
    parameters:
      - $ref: '../shared/parameters.yaml#/IdempotencyKey'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/NewCustomer'}
          examples:
            business:
              summary: A customer with tax details
              value: {name: Test Customer, email: customer@example.com, country: US, legalName: Test Customer LLC, taxId: TEST-0000}
    responses:
      '201':
        description: The new customer.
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
                data: {$ref: './schemas.yaml#/Customer'}
            examples:
              business:
                value:
                  ok: true
                  data:
                    id: cus_test02
                    merchantId: test-merchant
                    name: Test Customer
                    email: customer@example.com
                    phoneE164: null
                    country: US
                    city: null
                    legalName: Test Customer LLC
                    taxId: TEST-0000
                    taxOffice: null
                    metadata: null
                    createdAt: '2026-06-01T09:00:00.000Z'
                    updatedAt: '2026-06-01T09:00:00.000Z'
                    deletedAt: null
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '409': {$ref: '../shared/responses.yaml#/Conflict'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
  get:
    operationId: listCustomers
    summary: List customers
    description: Lists customers. It is taken to page as the other lists do, newest first; any filters are unknown.
    tags: [customers]
    security: [{secretKey: ['customers:read']}]
    x-evidence:
      level: unconfirmed
      source: Baynoy's customers page has a list call; its path, scope, paging and reply are inferred from the other lists.
    x-pagination:
      style: cursor
      items: /data/items
      id: /id
      order: {by: /createdAt, direction: desc}
      limitParam: pageSize
      cursorParam: cursor
      next: {body: /data/nextCursor}
      hasMore: /data/hasMore
    parameters:
      - $ref: '../shared/parameters.yaml#/PageSize'
      - $ref: '../shared/parameters.yaml#/Cursor'
      - $ref: '../shared/parameters.yaml#/Version'
      - $ref: '../shared/parameters.yaml#/Signature'
    responses:
      '200':
        description: One page of customers.
        headers:
          Baynoy-Version: {$ref: '../shared/headers.yaml#/BaynoyVersion'}
          Baynoy-Version-Deprecated: {$ref: '../shared/headers.yaml#/BaynoyVersionDeprecated'}
        content:
          application/json:
            schema:
              type: object
              required: [ok, data]
              properties:
                ok: {type: boolean, const: true}
                data: {$ref: './schemas.yaml#/CustomerPage'}
            examples:
              firstPage:
                summary: The first page at `pageSize=1`
                value:
                  ok: true
                  data:
                    items: [{id: cus_test02, name: Test Customer, email: customer@example.com, createdAt: '2026-06-01T09:00:00.000Z'}]
                    nextCursor: cus_test02
                    hasMore: true
              lastPage:
                summary: The page at `cursor=cus_test02`
                value:
                  ok: true
                  data:
                    items: [{id: cus_test01, name: null, email: other@example.com, createdAt: '2026-05-30T16:20:00.000Z'}]
                    nextCursor: null
                    hasMore: false
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '500': {$ref: '../shared/responses.yaml#/InternalError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
