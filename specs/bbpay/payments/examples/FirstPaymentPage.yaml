summary: More payments follow
value:
  timestamp: '2030-12-25T10:11:13.595+00:00'
  status: 200
  hasMore: true
  result:
    - id: 91d27876e87f4b22b3ecd53924bf973d
      referenceId: order-1001
      created: '2030-12-25T10:11:12'
      paymentType: DEPOSIT
      state: COMPLETED
      paymentMethod: BASIC_CARD
      amount: 11.12
      currency: EUR
      paymentMethodDetails:
        customerAccountNumber: 400000***0408
        cardholderName: Test Customer
        cardExpiryMonth: '12'
        cardExpiryYear: '2040'
        cardBrand: VISA
      customer:
        referenceId: customer-1
        firstName: Test
        lastName: Customer
        email: customer@example.com
      terminalName: Test terminal
    - id: 7c3e9a415d0b4f26a8e1c5b7d9f30a62
      referenceId: order-1000
      created: '2030-12-25T09:30:00'
      paymentType: DEPOSIT
      state: DECLINED
      paymentMethod: BASIC_CARD
      amount: 11.12
      currency: EUR
      paymentMethodDetails:
        customerAccountNumber: 400000***0416
        cardholderName: Test Customer
        cardExpiryMonth: '12'
        cardExpiryYear: '2040'
        cardBrand: VISA
      errorCode: '4.01'
      errorMessage: Insufficient Funds
      externalResultCode: '03'
