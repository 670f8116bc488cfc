NewPaymentLink:
  type: object
  description: A payment link to create.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/title/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/amount/minimum: {level: unconfirmed, source: No page gives a range.}
      /properties/taxBps/type: {level: unconfirmed, source: A fraction may pass.}
  required: [title, currency]
  additionalProperties: false
  properties:
    title: {type: string, minLength: 1, description: What the payer is paying for.}
    currency: {$ref: '../shared/schemas.yaml#/CurrencyCode'}
    description: {type: string, description: 'More about it, as plain text.'}
    amount: {type: integer, format: int64, minimum: 1, description: In minor units. Leave it out to let the payer choose.}
    taxBps: {type: integer, minimum: 0, maximum: 10000, description: 'Tax in basis points, added to the amount.'}
    methods:
      type: array
      description: The ways to pay. `card`, `apple_pay` and `google_pay` are known to be allowed; the full list is not.
      items: {type: string, examples: [card]}
    successUrl: {type: string, format: uri, description: Where the payer goes after paying.}
    cancelUrl: {type: string, format: uri, description: Where the payer goes after giving up.}

PaymentLink:
  type: object
  description: A shareable page that takes a payment.
  required: [id, slug]
  properties:
    id: {type: string, description: 'The link''s id: a UUID, or text that starts with `plnk_`.'}
    slug: {type: string, description: 'The payer''s page is `https://baynoy.com/pay/{slug}`.'}
    title: {type: string, description: What the payer is paying for.}
    amount: {type: [string, 'null'], pattern: '^-?[0-9]+$', description: 'In minor units, unless the payer chooses.'}
    currency: {type: string, description: The amount's currency.}
    taxBps: {type: [number, 'null'], description: 'Tax in basis points, added to the amount.'}
    methods:
      type: [array, 'null']
      description: The ways to pay.
      items: {type: string, examples: [card]}
    archivedAt: {type: [string, 'null'], format: date-time, description: 'When the link was archived, if ever.'}
    createdAt: {type: string, format: date-time, description: When the link was made.}
