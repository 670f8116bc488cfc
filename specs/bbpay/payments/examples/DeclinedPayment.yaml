summary: A deposit that the issuer refused
value:
  timestamp: '2030-12-25T10:11:13.595+00:00'
  status: 200
  result:
    id: 91d27876e87f4b22b3ecd53924bf973d
    referenceId: order-1001
    created: '2030-12-25T10:11:12'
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
