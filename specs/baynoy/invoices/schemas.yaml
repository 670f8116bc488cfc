NewInvoice:
  type: object
  description: An invoice to draft.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/customerId/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/number/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/items/minItems: {level: unconfirmed, source: An empty list may pass.}
  required: [currency, items]
  additionalProperties: false
  properties:
    currency: {$ref: '../shared/schemas.yaml#/CurrencyCode'}
    items:
      type: array
      description: The lines to bill.
      minItems: 1
      items: {$ref: '#/NewInvoiceItem'}
    customerId: {type: string, minLength: 1, description: The id of the customer to bill.}
    number: {type: string, minLength: 1, description: Unique among the merchant's invoices. Eight digits are made up if it is left out.}
    dueAt: {type: string, format: date-time, description: When payment is due; in 14 days by default.}
    issuedAt: {type: string, format: date-time, description: When the invoice counts as issued; now by default.}
    notes: {type: string, description: Free text for the invoice.}

NewInvoiceItem:
  type: object
  description: One line to bill.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/description/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/qty: {level: unconfirmed, source: The page gives only its name.}
      /properties/unitAmount/minimum: {level: unconfirmed, source: No page gives a range.}
  required: [description, qty, unitAmount]
  additionalProperties: false
  properties:
    description: {type: string, minLength: 1, description: What is billed.}
    qty: {type: integer, minimum: 1, description: How many units.}
    unitAmount: {type: integer, format: int64, minimum: 0, description: The price of one unit in minor units.}
    taxRate: {type: number, minimum: 0, maximum: 100, description: 'Tax in percent, not in basis points as elsewhere.'}

Invoice:
  type: object
  description: A bill to a customer.
  x-evidence:
    level: documented
    source: Baynoy's one example.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, status, currency, total]
  properties:
    id: {type: string, description: 'The invoice''s id: a UUID, or text that starts with `inv_`.'}
    number: {type: string, description: Unique among the merchant's invoices.}
    status: {type: string, description: 'Known values are `draft`, `open` and `paid`.', examples: [draft]}
    currency: {type: string, description: The currency of all its amounts.}
    subtotal: {$ref: '../shared/schemas.yaml#/AmountString'}
    taxTotal: {$ref: '../shared/schemas.yaml#/AmountString'}
    total: {$ref: '../shared/schemas.yaml#/AmountString'}
    items:
      type: array
      description: The lines billed.
      items: {$ref: '#/InvoiceItem'}
    customer:
      description: Who is billed.
      anyOf: [{$ref: '../customers/schemas.yaml#/CustomerSummary'}, {type: 'null'}]
    issuedAt: {type: string, format: date-time, description: When the invoice counts as issued.}
    dueAt: {type: string, format: date-time, description: When payment is due.}
    paidAt: {type: [string, 'null'], format: date-time, description: 'When it was paid, if it has been.'}
    createdAt: {type: string, format: date-time, description: When the invoice was made.}

InvoiceItem:
  type: object
  description: One line of an invoice. Its fields are not known.
  x-evidence: {level: unconfirmed, source: Baynoy's example reply does not show a line.}
  additionalProperties: true

SentInvoice:
  type: object
  description: What sending an invoice returns. Its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this reply.}
  additionalProperties: true
