type: object
description: A deposit, withdrawal or refund to start.
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
  facts:
    /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
required: [paymentType, currency]
additionalProperties: false
properties:
  referenceId:
    type: string
    description: >-
      Your own reference. It comes back unchanged and is not passed to providers. bbpay is not known to refuse
      a repeated one, so make it unique: it is the only way to find a payment whose reply was lost.
    maxLength: 256
  paymentType:
    $ref: ./PaymentType.yaml
  paymentMethod:
    $ref: ./PaymentMethod.yaml
  amount:
    $ref: ../../shared/schemas/Amount.yaml
  currency:
    $ref: ../../shared/schemas/Currency.yaml
  parentPaymentId:
    type: string
    description: The deposit that a refund returns, or the first payment of a recurring chain.
    maxLength: 32
  description:
    type: string
    description: Shown to the customer, and may be passed to providers.
    maxLength: 512
  card:
    $ref: ./Card.yaml
  customer:
    allOf:
      - $ref: ./Customer.yaml
    unevaluatedProperties: false
    x-evidence:
      level: corroborated
      source: Two other gateways on the same platform agree on the name.
      facts:
        /properties: {level: unconfirmed, source: These limits come from one of them. No reply is held to them.}
        /unevaluatedProperties: {level: unconfirmed, source: An unknown field may be ignored.}
    x-typed-as: {properties: null}
    properties:
      referenceId: {type: string, maxLength: 128}
      firstName: {type: string, maxLength: 128}
      lastName: {type: string, maxLength: 128}
      citizenshipCountryCode: {type: string, minLength: 2, maxLength: 2}
      dateOfBirth: {type: string, format: date}
      dateOfFirstDeposit: {type: string, format: date}
      email: {type: string, format: email, maxLength: 256}
      phone: {type: string, maxLength: 18}
      accountNumber: {type: string, maxLength: 256}
      accountName: {type: string, maxLength: 64}
      bank: {type: string, maxLength: 64}
      bankCode: {type: string, maxLength: 64}
      bankBranch: {type: string, maxLength: 64}
      bankBranchCode: {type: string, maxLength: 64}
      documentNumber: {type: string, maxLength: 64}
      routingGroup: {type: string, maxLength: 64}
      accountType: {type: string, enum: [SAVINGS, CHECKING]}
  billingAddress:
    allOf:
      - $ref: ./BillingAddress.yaml
    unevaluatedProperties: false
    x-evidence:
      level: corroborated
      source: Two other gateways on the same platform agree on the name.
      facts:
        /properties: {level: unconfirmed, source: These limits come from one of them. No reply is held to them.}
        /unevaluatedProperties: {level: unconfirmed, source: An unknown field may be ignored.}
    x-typed-as: {properties: null}
    properties:
      addressLine1: {type: string, maxLength: 300}
      addressLine2: {type: string, maxLength: 300}
      city: {type: string, maxLength: 50}
      countryCode: {type: string, pattern: '^[A-Z]{2}$'}
      postalCode: {type: string, maxLength: 12}
      state: {type: string, maxLength: 40}
  returnUrl:
    type: string
    description: >-
      Where the customer goes afterwards. It may hold `{id}`, `{referenceId}`, `{state}` and `{type}`, so it
      need not be a valid URI.
    x-evidence:
      level: corroborated
      source: The placeholders come from three other gateways on the same platform. bbpay's reference names none.
      facts:
        /maxLength: {level: documented, source: bbpay's API reference 1.0.46.}
    maxLength: 256
  webhookUrl:
    type: string
    description: Where this payment's webhooks go, in place of the shop's setting.
  startRecurring:
    type: boolean
    description: Makes this the first payment of a recurring chain.
    default: false
  preAuth:
    type: boolean
    description: Only holds the funds, for a later capture or void.
  recurringToken:
    type: string
    description: Continues the chain that an earlier payment started.
    x-sensitive: true
  subscription:
    $ref: ../../subscriptions/schemas/SubscriptionRequest.yaml
  additionalParameters:
    type: object
    description: Extra values that some providers need. bbpay's support says which.
    x-evidence:
      level: corroborated
      source: bbpay's reference shows an object with no name. Two other gateways agree on this name and on text values.
    additionalProperties:
      type: string
