get:
  operationId: listTransfers
  tags: [Transfers]
  summary: List transfers
  description: >-
    Lists payouts. The reply looks like the first page of a longer list, but no way to ask for the next is
    known, so it may be cut short.
  x-evidence:
    level: unconfirmed
    source: One integration calls this path.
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
      description: The payouts. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/TransferListResponse.yaml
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
                      reference: payout-1001
                      amount: '5000'
                      fee: '50'
                      account_name: Test Customer
                      account_number: '0000000001'
                      bank_name: Test Bank
                      status: success
                      created_at: '2030-01-15T09:30:00.000000Z'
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
