quote:
  get:
    operationId: getSwapQuote
    summary: Get a swap quote
    tags: [Swaps]
    security: []
    description: >-
      Asks the swap provider, through Tor, what an amount would fetch. Pass the `quoteId` to `createSwap` to hold the
      rate.
    x-evidence: {level: documented, source: The provider's API reference.}
    parameters:
      - $ref: './parameters.yaml#/SwapFrom'
      - $ref: './parameters.yaml#/SwapTo'
      - $ref: './parameters.yaml#/SwapAmount'
    responses:
      '200':
        description: The quote.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/SwapQuote'}
            examples:
              oneXmr: {$ref: './examples.yaml#/QuoteForOneXmr'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

rate:
  get:
    operationId: getSwapRate
    summary: Get a swap quote at the old rate path
    tags: [Swaps]
    security: []
    description: An alias that is kept for older integrations. Use `getSwapQuote`.
    deprecated: true
    x-evidence:
      level: documented
      source: The API reference names this alias.
      facts:
        /parameters: {level: unconfirmed, source: Taken from the quote.}
        /responses/200: {level: unconfirmed, source: Taken from the quote.}
    parameters:
      - $ref: './parameters.yaml#/SwapFrom'
      - $ref: './parameters.yaml#/SwapTo'
      - $ref: './parameters.yaml#/SwapAmount'
    responses:
      '200':
        description: The quote.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/SwapQuote'}
            examples:
              oneXmr: {$ref: './examples.yaml#/QuoteForOneXmr'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

quotes:
  get:
    operationId: getSwapQuotes
    summary: Get a swap quote at the old quotes path
    tags: [Swaps]
    security: []
    description: An alias that is kept for older integrations. Use `getSwapQuote`.
    deprecated: true
    x-evidence:
      level: documented
      source: The API reference names this alias.
      facts:
        /parameters: {level: unconfirmed, source: Taken from the quote.}
        /responses/200: {level: unconfirmed, source: Taken from the quote.}
    parameters:
      - $ref: './parameters.yaml#/SwapFrom'
      - $ref: './parameters.yaml#/SwapTo'
      - $ref: './parameters.yaml#/SwapAmount'
    responses:
      '200':
        description: The quote.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/SwapQuote'}
            examples:
              oneXmr: {$ref: './examples.yaml#/QuoteForOneXmr'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
