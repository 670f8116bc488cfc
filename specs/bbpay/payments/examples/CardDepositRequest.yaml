summary: A deposit with the test card that is approved without 3-D Secure
value:
  referenceId: order-1002
  paymentType: DEPOSIT
  paymentMethod: BASIC_CARD
  amount: 11.12
  currency: EUR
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
