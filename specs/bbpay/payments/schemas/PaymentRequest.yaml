type: object
description: A deposit, withdrawal or refund to start.
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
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
  billingAddress:
    allOf:
      - $ref: ./BillingAddress.yaml
    unevaluatedProperties: false
  returnUrl:
    type: string
    description: >-
      Where the customer goes afterwards. It may hold `{id}`, `{referenceId}`, `{state}` and `{type}`, so it
      need not be a valid URI.
    maxLength: 256
  webhookUrl:
    type: string
    description: Where this payment's webhooks go, in place of the shop's setting.
  startRecurring:
    type: boolean
    description: Makes this the first payment of a recurring chain. Off unless set.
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
    additionalProperties:
      type: string
