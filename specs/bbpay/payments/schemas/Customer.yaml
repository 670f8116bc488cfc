type: object
description: >-
  The person who pays or is paid. A reply may leave out `accountNumber` and the totals and counts.
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
properties:
  referenceId:
    type: string
    description: Your own id for the customer.
  firstName:
    type: string
    description: Given name.
  lastName:
    type: string
    description: Family name.
  citizenshipCountryCode:
    type: string
    description: Country of citizenship, in two letters.
  dateOfBirth:
    type: string
    description: Date of birth, as YYYY-MM-DD.
  dateOfFirstDeposit:
    type: string
    description: When the customer first paid in, as YYYY-MM-DD.
  email:
    type: string
    description: Email address. A reply may mask it.
  phone:
    type: string
    description: The country code with no plus sign, a space, then the local number.
  locale:
    type: string
    description: A language, such as `en`.
  accountNumber:
    type: string
    description: The account to pay, which some withdrawals need.
    x-sensitive: true
  accountName:
    type: string
    description: The name on that account.
  accountType:
    type: string
    description: The kind of that account.
    x-typed-as: {enum: [SAVINGS, CHECKING]}
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
  bank:
    type: string
    description: Name of the bank.
  bankCode:
    type: string
    description: Code of the bank.
  bankBranch:
    type: string
    description: Name of the branch.
  bankBranchCode:
    type: string
    description: Code of the branch.
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
  documentType:
    $ref: ./DocumentType.yaml
  documentNumber:
    type: string
    description: Number of the identity document.
    x-sensitive: true
  routingGroup:
    type: string
    description: A label that routing rules can use.
  kycStatus:
    type: boolean
    description: Whether the customer has passed KYC.
  paymentInstrumentKycStatus:
    type: boolean
    description: Whether the card or account has passed KYC.
  depositsAmount:
    type: integer
    description: Total deposited, in the base currency.
  withdrawalsAmount:
    type: integer
    description: Total withdrawn, in the base currency.
  depositsCnt:
    type: integer
    description: Number of deposits.
  withdrawalsCnt:
    type: integer
    description: Number of withdrawals.
  ip:
    type: string
    description: The customer's IP address.
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
