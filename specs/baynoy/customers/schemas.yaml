NewCustomer:
  type: object
  description: A customer to create. Give at least one of `name`, `email` and `phoneE164`.
  x-evidence:
    level: documented
    source: Baynoy's page on this resource.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/name/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/country/pattern: {level: unconfirmed, source: Lower case may pass.}
  additionalProperties: false
  properties:
    name: {type: string, minLength: 1, description: The customer's name.}
    email: {type: string, format: email, description: Baynoy stores it in lower case.}
    phoneE164: {type: string, pattern: '^\+[1-9]\d{6,14}$', description: A phone number in E.164 form., examples: ['+12025550100']}
    country: {type: string, pattern: '^[A-Z]{2}$', description: An ISO 3166 alpha-2 code in upper case.}
    city: {type: string, maxLength: 120, description: The customer's city.}
    legalName: {type: string, description: The registered name of a business.}
    taxId: {type: string, maxLength: 60, description: The customer's tax number., x-sensitive: true}
    taxOffice: {type: string, maxLength: 120, description: The office that the customer pays tax to.}
    metadata:
      type: object
      description: Data of your own, up to 16 KB. A schema cannot state that size, so validators do not check it.
      additionalProperties: true
  anyOf:
    - required: [name]
    - required: [email]
    - required: [phoneE164]

Customer:
  type: object
  description: A person or business that pays the merchant.
  required: [id]
  properties:
    id: {type: string, description: 'The customer''s id: a UUID, or text that starts with `cus_`.'}
    merchantId: {type: string, description: The id of the merchant whose customer this is.}
    name: {type: [string, 'null'], description: The customer's name.}
    email: {type: [string, 'null'], description: The email address in lower case.}
    phoneE164: {type: [string, 'null'], description: The phone number in E.164 form.}
    country: {type: [string, 'null'], description: An ISO 3166 alpha-2 code.}
    city: {type: [string, 'null'], description: The customer's city.}
    legalName: {type: [string, 'null'], description: The registered name of a business.}
    taxId: {type: [string, 'null'], description: The customer's tax number., x-sensitive: true}
    taxOffice: {type: [string, 'null'], description: The office that the customer pays tax to.}
    metadata: {type: [object, 'null'], description: Data of your own., additionalProperties: true}
    createdAt: {type: string, format: date-time, description: When the customer was added.}
    updatedAt: {type: string, format: date-time, description: When the customer last changed.}
    deletedAt: {type: [string, 'null'], format: date-time, description: 'When the customer was deleted, if ever.'}

CustomerPage:
  description: One page of customers.
  x-evidence: {level: unconfirmed, source: Inferred from the other lists and from the customer that creation returns.}
  type: [object, array]
  x-typed-as: {type: object}
  required: [items, nextCursor, hasMore]
  properties:
    items:
      type: array
      items: {$ref: '#/Customer'}
    nextCursor: {type: [string, 'null'], description: Send it as `cursor` to get the next page. Null on the last page.}
    hasMore: {type: boolean, description: Whether another page follows.}

CustomerSummary:
  type: object
  description: The customer as a payment or an invoice shows it.
  required: [id]
  properties:
    id: {type: string, description: The customer's id.}
    name: {type: [string, 'null'], description: The customer's name.}
    email: {type: [string, 'null'], description: The customer's email address.}
