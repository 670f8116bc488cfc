get:
  operationId: getTransfer
  tags: [Transfers]
  summary: Get a transfer
  description: >-
    Asks after one payout by your own reference. Only the envelope of the reply is known, and a success there
    does not prove that the payout was paid.
  x-evidence:
    level: unconfirmed
    source: One integration calls this path.
  security:
    - secretKey: []
  x-envelope:
    body:
      success: true
      status: '00'
      message: success
    success:
      /success: [true]
      /status: ['00']
  x-input-sources:
    - in: path
      name: reference
      from: listTransfers
      pointer: /reference
  parameters:
    - name: reference
      in: path
      required: true
      description: The `reference` that you sent with the payout.
      schema:
        type: string
        minLength: 1
      example: payout-1001
  responses:
    '200':
      description: What Paylony knows of the payout. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/TransferDetailsResponse.yaml
          examples:
            envelopeOnly:
              summary: The fields that are known
              value:
                success: true
                status: '00'
                message: success
    '400':
      $ref: ../shared/responses/BadRequest.yaml
    '401':
      $ref: ../shared/responses/Unauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
