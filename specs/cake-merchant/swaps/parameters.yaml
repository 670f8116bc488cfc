SwapFrom:
  name: from
  in: query
  description: The ticker of the asset to give.
  schema: {type: string, minLength: 1, default: xmr, x-further-rule: The swap provider must offer this asset.}
  example: xmr

SwapTo:
  name: to
  in: query
  description: The ticker of the asset to get.
  schema: {$ref: './schemas.yaml#/SwapDestination', default: usdttrc20}
  example: usdttrc20

SwapAmount:
  name: amount
  in: query
  description: How much of `from` to give.
  schema: {type: number, format: decimal, exclusiveMinimum: 0, default: 1}
  example: 1
