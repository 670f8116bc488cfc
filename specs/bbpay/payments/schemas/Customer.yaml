type: object
description: >-
  The person who pays or is paid. A reply may leave out `accountNumber` and the totals and counts.
x-evidence:
  level: corroborated
  source: >-
    Two other gateways on the same platform agree on the names and types. The limits come from one of them.
properties:
  referenceId:
    type: string
    description: Your own id for the customer.
    maxLength: 128
  firstName:
    type: string
    description: Given name.
    maxLength: 128
  lastName:
    type: string
    description: Family name.
    maxLength: 128
  citizenshipCountryCode:
    type: string
    description: Country of citizenship.
    minLength: 2
    maxLength: 2
  dateOfBirth:
    type: string
    description: Date of birth.
    format: date
  dateOfFirstDeposit:
    type: string
    description: When the customer first paid in.
    format: date
  email:
    type: string
    description: Email address.
    format: email
    maxLength: 256
  phone:
    type: string
    description: The country code with no plus sign, a space, then the local number.
    maxLength: 18
  locale:
    type: string
    description: Language code.
    minLength: 2
    maxLength: 2
  accountNumber:
    type: string
    description: The account to pay, which some withdrawals need.
    maxLength: 256
    x-sensitive: true
  accountName:
    type: string
    description: The name on that account.
    maxLength: 64
  accountType:
    type: string
    description: The kind of that account.
    enum: [SAVINGS, CHECKING]
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
  bank:
    type: string
    description: Name of the bank.
    maxLength: 64
  bankCode:
    type: string
    description: Code of the bank.
    maxLength: 64
  bankBranch:
    type: string
    description: Name of the branch.
    maxLength: 64
  bankBranchCode:
    type: string
    description: Code of the branch.
    maxLength: 64
    x-evidence:
      level: unconfirmed
      source: One other gateway on the same platform has this field.
  documentType:
    $ref: ./DocumentType.yaml
  documentNumber:
    type: string
    description: Number of the identity document.
    maxLength: 64
    x-sensitive: true
  routingGroup:
    type: string
    description: A label that routing rules can use.
    maxLength: 64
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
