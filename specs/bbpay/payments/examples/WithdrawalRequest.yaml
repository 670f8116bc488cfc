summary: A withdrawal to the approved test card
value:
  referenceId: withdrawal-1001
  paymentType: WITHDRAWAL
  paymentMethod: BASIC_CARD
  amount: 11.12
  currency: EUR
  card:
    cardNumber: '4000000000000408'
    cardholderName: Test Customer
  customer:
    referenceId: customer-1
    firstName: Test
    lastName: Customer
    email: customer@example.com
