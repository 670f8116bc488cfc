Signature:
  name: X-CAKEMERCHANT-SIGNATURE
  in: header
  required: true
  description: The HMAC-SHA256 of the body's exact bytes under the webhook's secret, in hex.
  schema: {type: string, pattern: '^[0-9a-f]{64}$'}
  example: '0000000000000000000000000000000000000000000000000000000000000000'
