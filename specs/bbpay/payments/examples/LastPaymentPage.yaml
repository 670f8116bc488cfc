summary: The oldest payment
value:
  timestamp: '2030-12-25T10:11:13.595+00:00'
  status: 200
  hasMore: false
  result:
    - id: 2f8b6d03c71e4a59b4d2e6f8a0c1937b
      referenceId: order-999
      created: '2030-12-24T16:45:30'
      paymentType: DEPOSIT
      state: COMPLETED
      paymentMethod: BASIC_CARD
      amount: 11.12
      currency: EUR
      customerAmount: 15
      customerCurrency: USD
