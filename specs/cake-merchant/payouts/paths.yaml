balance:
  get:
    operationId: getPayoutBalance
    summary: Get the balance that awaits payout
    tags: [Payouts]
    security: [{jwt: []}]
    description: Adds up the confirmed charges that have not been paid out, before and after the platform's fee.
    x-evidence: {level: documented, source: The provider's API reference.}
    responses:
      '200':
        description: The balance.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PayoutBalance'}
            examples:
              unpaid:
                value: {unpaid_charges: 12, total_xmr: 5.234, fee_rate: 0.01, net_xmr: 5.18166, has_payout_address: true}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

payouts:
  get:
    operationId: listPayouts
    summary: List payouts
    tags: [Payouts]
    security: [{jwt: []}]
    description: Returns the merchant's payouts. No limit on their number is documented.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    responses:
      '200':
        description: The payouts.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/PayoutList'}
            example: {}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

sweep:
  post:
    operationId: sweepPayout
    summary: Pay out the balance
    tags: [Payouts]
    security: [{jwt: []}]
    description: >-
      Sends all confirmed charges that have not been paid out, less the platform's fee, to the payout address in one
      Monero transaction with ring size 16, and then emits `payout.sent`. With no payout address or nothing to pay, it
      gives 400. If the broadcast fails, the payout is marked failed and its charges can be swept again.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-safe-retry:
      strategy: never
      advice: >-
        Look for a new payout in listPayouts, or for a payout.sent event, and check getPayoutBalance before you sweep
        again.
    responses:
      '200':
        description: The payout, which has been broadcast.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/SweptPayout'}
            examples:
              sent:
                value:
                  payout_id: po_000000000000000000000001
                  amount_xmr: 5.18166
                  fee_xmr: 0.05234
                  tx_hash: '0000000000000000000000000000000000000000000000000000000000000000'
                  charges_paid: 12
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
