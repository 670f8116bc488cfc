get:
  operationId: listAccounts
  tags: [Accounts]
  summary: List accounts
  description: >-
    Lists reserved accounts. The reply looks like the first page of a longer list, but no way to ask for the
    next is known, so it may be cut short.
  x-evidence:
    level: corroborated
    source: Two independent integrations agree on the path. One shows the fields.
    facts:
      /x-pagination/items: {level: unconfirmed, source: One integration reads the list here.}
  security:
    - secretKey: []
  x-pagination:
    style: capped
    items: /data/data
    id: /id
  responses:
    '200':
      description: The accounts. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/AccountListResponse.yaml
          examples:
            firstPage:
              summary: A reply, which may not be the whole list
              value:
                success: true
                status: '00'
                message: success
                data:
                  data:
                    - id: 1
                      reference: testaccount0001
                      account_name: Test Customer
                      account_number: '0000000002'
                      provider: vfd
                      created_at: '2030-01-15T09:00:00.000000Z'
            lastPage:
              summary: A reply with no records
              value:
                success: true
                status: '00'
                message: success
                data:
                  data: []
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
