SwapDestination:
  type: string
  minLength: 1
  x-further-rule: The swap provider must offer this asset.
  description: >-
    The ticker of an asset to swap into. The list is open; those known are `usdttrc20`, `usdtpolygon`, `usdtbsc`,
    `usdterc20`, `usdtsol`, `usdcerc20`, `usdcsol` and `btc`.
  x-evidence: {level: unconfirmed, source: The tickers come from the provider's auto-convert guide to an earlier build.}

SwapStatus:
  type: string
  description: Where a swap stands.
  enum: [waiting, confirming, exchanging, sending, finished, failed, refunded]

SwapQuote:
  type: object
  description: A swap provider's offer.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [from, to, amount, quoteId, outputAmount, rate]
  properties:
    from: {type: string, description: The ticker of the asset to give.}
    to: {type: string, description: The ticker of the asset to get.}
    amount: {type: number, format: decimal, description: How much of `from` the quote is for.}
    quoteId: {type: string, description: Holds this rate when passed to `createSwap`.}
    outputAmount: {type: number, format: decimal, description: How much of `to` the amount fetches.}
    rate: {type: number, format: decimal, description: Units of `to` for one of `from`.}
    provider: {type: string, description: The swap provider's name.}
    fee: {type: number, format: decimal, description: The fee. Its unit is not documented.}
    feePercent: {type: number, description: The fee as a percentage.}
    estimatedTime: {type: string, description: 'How long the swap should take, as text.'}
    minAmount: {type: number, format: decimal, description: The least that can be swapped.}
    maxAmount: {type: number, format: decimal, description: The most that can be swapped.}
    expiresAt: {type: string, format: date-time, description: When the offer ends.}

CreateSwapRequest:
  type: object
  description: A swap to open.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/from/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/address/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/quoteId/minLength: {level: unconfirmed, source: Empty text may pass.}
      /required: {level: unconfirmed, source: 'Our choice, so that no money moves on a default.'}
      /properties/amount/multipleOf: {level: unconfirmed, source: A finer amount may be rounded.}
  additionalProperties: false
  required: [from, to, amount, address]
  properties:
    from:
      type: string
      minLength: 1
      x-further-rule: The swap provider must offer this asset.
      description: The ticker of the asset to give, `xmr`.
    to: {$ref: '#/SwapDestination'}
    amount:
      type: number
      format: decimal
      exclusiveMinimum: 0
      multipleOf: 0.000000000001
      x-further-rule: It must lie between a quote's `minAmount` and `maxAmount`.
      description: How much of `from` to give.
    address: {type: string, minLength: 1, description: Where the swap provider sends the `to` asset.}
    quoteId: {type: string, minLength: 1, description: 'The id of a recent quote, to hold its rate.'}

CreatedSwap:
  type: object
  description: A new swap. Unlike a quote's, its amounts are strings.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, depositAddress, amountFrom, from, to, status]
  properties:
    id: {type: string, description: The swap's id on this server.}
    swapId: {type: string, description: 'A second id, taken to be the swap provider''s.'}
    provider: {type: string, description: The swap provider's name.}
    depositAddress: {type: string, description: Where you send the XMR.}
    depositMemo: {type: [string, 'null'], description: 'A memo that the deposit must carry, if any.'}
    amountFrom: {type: string, description: 'How much to deposit, as decimal text.'}
    amountToExpected: {type: string, description: 'How much should arrive, as decimal text.'}
    from: {type: string, description: The ticker of the asset to give.}
    to: {type: string, description: The ticker of the asset to get.}
    status: {$ref: '#/SwapStatus'}
    expiresAt: {type: string, format: date-time, description: When the swap expires.}
    instructions: {type: string, description: 'What to do next, as text for a person.'}

Swap:
  type: object
  description: A stored swap. It has further fields that are not known.
  x-evidence: {level: unconfirmed, source: The API reference lists the status values and shows no reply. The two names are those of a new swap.}
  additionalProperties: true
  properties:
    id: {type: string, description: The swap's id on this server.}
    status: {$ref: '#/SwapStatus'}

SwapList:
  type: [object, array]
  x-typed-as: {type: object}
  description: The newest swaps.
  x-evidence:
    level: unconfirmed
    source: The API reference does not show this body. The list's name is assumed, after the list of charges.
  additionalProperties: true
  properties:
    swaps:
      type: array
      items: {$ref: '#/Swap'}
