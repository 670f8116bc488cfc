post:
  operationId: createTransfer
  tags: [Transfers]
  summary: Send a bank transfer
  description: >-
    Pays from your wallet to a bank account, once Paylony's support has enabled transfers for the business.
    A success means that the payout was accepted; the `payout` webhook says how it ended. The body is signed
    with your Encryption Key. Integrations escape slashes and non-ASCII text differently before signing, so
    keep both out of the values if you can.
  x-evidence:
    level: corroborated
    source: >-
      Paylony documents the payout and its signature. Four independent integrations agree on the path and fields.
    facts:
      /x-safe-retry/createdAt: {level: unconfirmed, source: No source shows the format or zone of this field.}
      /x-safe-retry/duplicateCode: {level: unconfirmed, source: 'The guide lists the code, but not when it is given.'}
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
  x-request-signature:
    header: Signature
    algorithm: SHA-512
    key: separate
    required: true
    sortKeys: true
  x-safe-retry:
    strategy: lookup
    reference: /reference
    operationId: listTransfers
    match:
      /reference: /reference
      /amount: /amount
      /account_number: /account_number
    createdAt: /created_at
    duplicateCode: '09'
    advice: >-
      Call getTransfer with your reference, wait for the payout webhook or look in the dashboard. The list
      may be cut short, so absence from it proves nothing. Never send this payout again under a new reference.
  x-input-sources:
    - in: body
      name: /bank_code
      from: listBanks
      pointer: /banks/0/code
  parameters:
    - name: Signature
      in: header
      required: true
      description: >-
        The HMAC-SHA512 of the body under the Encryption Key, in lower-case hex. The body is compact JSON with
        its keys in ascending order. The client adds this header.
      x-sensitive: true
      schema:
        type: string
        pattern: ^[0-9a-f]{128}$
      example: 0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000f
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/CreateTransferRequest.yaml
        examples:
          payout:
            summary: A payout of 5,000 naira
            value:
              account_name: Test Customer
              account_number: '0000000001'
              amount: '5000'
              bank_code: '999999'
              narration: Test payout
              reference: payout-1001
              sender_name: Test Business
  responses:
    '200':
      description: The payout was accepted. A 200 can also carry a failure.
      content:
        application/json:
          schema:
            $ref: ./schemas/TransferReceipt.yaml
          examples:
            accepted:
              summary: The outcome follows by webhook
              value:
                success: true
                status: '00'
                message: success
    '400':
      $ref: ../shared/responses/TransferRefused.yaml
    '401':
      $ref: ../shared/responses/TransferUnauthorized.yaml
    '403':
      $ref: ../shared/responses/Forbidden.yaml
    '404':
      $ref: ../shared/responses/NotFound.yaml
    default:
      $ref: ../shared/responses/UnexpectedError.yaml
