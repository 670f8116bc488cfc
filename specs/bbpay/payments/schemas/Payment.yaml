type: object
description: A deposit, withdrawal or refund. The reference marks no field as always present.
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
properties:
  id:
    type: string
    description: bbpay's id of the payment.
    maxLength: 32
  referenceId:
    type: string
    description: Your reference, as you sent it.
    maxLength: 256
  created:
    $ref: ../../shared/schemas/ReportedDateTime.yaml
  paymentType:
    $ref: ./PaymentType.yaml
  state:
    $ref: ./PaymentState.yaml
  description:
    type: string
    description: What the payment is for.
    maxLength: 512
  parentPaymentId:
    type: string
    description: The earlier payment that the request named.
    maxLength: 32
  paymentMethod:
    $ref: ./PaymentMethod.yaml
  paymentMethodDetails:
    $ref: ./PaymentMethodDetails.yaml
  amount:
    $ref: ../../shared/schemas/Amount.yaml
    description: What was sent to the provider, after any conversion.
  currency:
    $ref: ../../shared/schemas/Currency.yaml
    description: The currency of `amount`.
  customerAmount:
    type: number
    description: The amount you asked for. Present only after a conversion.
    format: decimal
  customerCurrency:
    $ref: ../../shared/schemas/Currency.yaml
    description: The currency you asked for. Present only after a conversion.
  redirectUrl:
    type: string
    description: Where to send the customer next.
    maxLength: 256
  errorCode:
    $ref: ./ErrorCode.yaml
  errorMessage:
    type: string
    description: '`errorCode` in words.'
  externalResultCode:
    type: [string, 'null']
    description: The provider's own result code.
  customer:
    $ref: ./Customer.yaml
  billingAddress:
    $ref: ./BillingAddress.yaml
  startRecurring:
    type: boolean
    description: Whether this payment began a recurring chain.
  preAuth:
    type: boolean
    description: Whether this deposit is a pre-authorization.
  recurringToken:
    type: string
    description: Send it in a later payment to continue the chain.
    x-sensitive: true
  terminalName:
    type: string
    description: The provider that processed the payment.
  externalFeeAmount:
    type: number
    description: The provider's fee, if it reports one.
    format: decimal
  externalFeeCurrency:
    $ref: ../../shared/schemas/Currency.yaml
    description: The currency of `externalFeeAmount`.
  externalRefs:
    type: object
    description: Values from the provider, such as transfer instructions after `executeDeposit`.
    x-evidence:
      level: unconfirmed
      source: Two other gateways on the same platform have it, but bbpay's reference does not list it.
    additionalProperties:
      type: string
