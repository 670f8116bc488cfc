create:
  post:
    operationId: createSwap
    summary: Create a swap
    tags: [Swaps]
    security: [{jwt: []}]
    description: >-
      Opens a swap and returns the swap provider's deposit address. Nothing moves until you send XMR there yourself; the
      swap provider then pays `address` directly. It needs a token from a recent login.
    x-evidence: {level: documented, source: The provider's API reference.}
    x-safe-retry:
      strategy: never
      advice: >-
        Look in listSwaps for a new swap of this amount before you create another, and send XMR to one deposit address
        only.
    x-input-sources:
      - {in: body, name: /quoteId, from: getSwapQuote, pointer: /quoteId}
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/CreateSwapRequest'}
          examples:
            quoted:
              summary: A swap at a quoted rate
              value: {from: xmr, to: usdttrc20, amount: 1, address: TFakeAddress1111111111111111111111, quoteId: test-quote-1}
    responses:
      '200':
        description: The new swap, which waits for its deposit.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/CreatedSwap'}
            examples:
              waiting:
                value:
                  id: test-swap-1
                  swapId: test-provider-swap-1
                  provider: Test Swap Provider
                  depositAddress: 88FakeDepositAddress111111111111111111111111111111111111111111111111111111111111111111111111111
                  depositMemo: null
                  amountFrom: '1'
                  amountToExpected: '169.49'
                  from: xmr
                  to: usdttrc20
                  status: waiting
                  expiresAt: '2026-05-20T15:30:00.000Z'
                  instructions: Send the XMR to the deposit address yourself.
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

status:
  get:
    operationId: getSwapStatus
    summary: Get a swap's status
    tags: [Swaps]
    security: [{jwt: []}]
    description: Asks the swap provider, through Tor, where the swap stands, and stores and returns the answer.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-input-sources:
      - {in: path, name: id, from: createSwap, example: quoted, pointer: /id}
    parameters:
      - $ref: '../shared/parameters.yaml#/SwapId'
    responses:
      '200':
        description: The swap's present state.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/Swap'}
            examples:
              finished:
                value: {id: test-swap-1, status: finished}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '404': {$ref: '../shared/responses.yaml#/NotFound'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

swaps:
  get:
    operationId: listSwaps
    summary: List recent swaps
    tags: [Swaps]
    security: [{jwt: []}]
    description: Returns the merchant's newest swaps, at most 50.
    x-evidence:
      level: documented
      source: The API reference gives the request but does not show the reply.
      facts:
        /x-pagination/items: {level: unconfirmed, source: The list is taken to be wrapped as the list of charges is.}
    x-pagination: {style: capped, items: /swaps, id: /id, cap: 50}
    responses:
      '200':
        description: The swaps, newest first.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/SwapList'}
            examples:
              recent:
                value:
                  swaps:
                    - {id: test-swap-1, status: finished}
              empty:
                value: {swaps: []}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
