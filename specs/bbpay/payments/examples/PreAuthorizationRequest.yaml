summary: A hold on the approved test card, which leads to AUTHORIZED
value:
  referenceId: order-1003
  paymentType: DEPOSIT
  paymentMethod: BASIC_CARD
  amount: 11.12
  currency: EUR
  preAuth: true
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
