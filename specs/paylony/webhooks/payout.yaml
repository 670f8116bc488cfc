post:
  operationId: receivePayout
  tags: [Transfers]
  summary: A payout ended
  description: >-
    Sent when a payout made through the API goes from pending to success or failure. Read `status`: only `00`
    is a success. Paylony makes up to ten attempts, on a schedule that it does not state.
  x-evidence:
    level: documented
    source: Paylony's API guide.
  security:
    - webhookKey: []
  x-dedupe: [/event, /trx, /status]
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ./schemas/PayoutNotification.yaml
        examples:
          succeeded:
            summary: The recipient was paid
            value:
              status: '00'
              event: payout
              currency: NGN
              amount: '5000'
              fee: '50'
              account_name: Test Sender
              account_number: '00012302099'
              bank_code: '100004'
              bank_name: Opay
              narration: Test transfer
              trx: '202212261450837964477'
              reference: Vfd-x-20221226145000
              sessionid: '0000929120221226145000'
              domain: test
              statusMessage: success
              note: ''
              timestamp: '2024-04-25 18:11:05'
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
