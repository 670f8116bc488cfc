summary: A deposit that starts twelve monthly charges
value:
  referenceId: order-1004
  paymentType: DEPOSIT
  paymentMethod: BASIC_CARD
  amount: 11.12
  currency: EUR
  startRecurring: true
  card:
    cardNumber: '4000000000000408'
    cardholderName: Test Customer
    cardSecurityCode: '123'
    expiryMonth: '12'
    expiryYear: '2040'
  customer:
    referenceId: customer-1
    firstName: Test
    lastName: Customer
    email: customer@example.com
  subscription:
    frequency: 1
    frequencyUnit: MONTH
    numberOfCycles: 12
    retryStrategy:
      frequency: 1
      frequencyUnit: DAY
      numberOfCycles: 2
      amountAdjustments: [100, 50]
