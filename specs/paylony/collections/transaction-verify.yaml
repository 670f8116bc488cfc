get:
  operationId: verifyTransaction
  tags: [Collections]
  summary: Verify a collection
  description: >-
    Asks after a collection by the `trx` from its webhook. Only the envelope of the reply is known, and a success
    there does not prove that money arrived.
  x-evidence:
    level: corroborated
    source: Two independent integrations agree on the path. Neither shows the reply.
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
  parameters:
    - name: trx
      in: path
      required: true
      description: The `trx` of a `collection` webhook. No operation is known to return one.
      schema:
        type: string
        minLength: 1
      example: '202212261450837964477'
  responses:
    '200':
      description: What Paylony knows of the collection. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/TransactionResponse.yaml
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
