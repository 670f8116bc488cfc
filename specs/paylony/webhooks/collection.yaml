post:
  operationId: receiveCollection
  tags: [Collections]
  summary: Money arrived
  description: >-
    Sent when a transfer credits one of your accounts. With instant settlement, you are settled only once you
    answer `success`. Paylony makes up to ten attempts, on a schedule that it does not state.
  x-evidence:
    level: documented
    source: Paylony's API guide.
  security:
    - webhookKey: []
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/CollectionNotification.yaml
        examples:
          withStampDuty:
            summary: With stamp duty
            value:
              status: '00'
              event: collection
              currency: NGN
              amount: '5000'
              fee: '50'
              stamp_duty: '0'
              receiving_account: '1010011220'
              sender_account_name: Test Sender
              sender_account_number: '00012302099'
              sender_bank_code: '999999'
              sender_narration: Test transfer
              sessionId: '0000929120221226145000'
              trx: '202212261450837964477'
              reference: Paylony-20221226145000
              channel: bank_transfer
              type: reserved_account
              domain: test
              gateway: vfd
              customer_email: payer@example.com
              customer_reference: 597zgekrzd65ebh
              timestamp: '2023-08-15T19:45:09.000000Z'
          withoutStampDuty:
            summary: Without stamp duty
            value:
              status: '00'
              event: collection
              currency: NGN
              amount: '5000'
              fee: '50'
              receiving_account: '1010011220'
              sender_account_name: Test Sender
              sender_account_number: '00012302099'
              sender_bank_code: '999999'
              sender_narration: Test transfer
              sessionId: '0000929120221226145000'
              trx: '202212261450837964477'
              reference: Paylony-20221226145000
              channel: bank_transfer
              type: reserved_account
              domain: test
              gateway: vfd
              customer_email: payer@example.com
              customer_reference: 597zgekrzd65ebh
              timestamp: '2023-08-15T19:45:09.000000Z'
  responses:
    '200':
      description: The event was received. The body must be the bare word `success`.
      content:
        text/plain:
          schema:
            type: string
            const: success
          example: success
    '401':
      description: The bearer token is not the webhook key.
