summary: A refund of part of a deposit
value:
  referenceId: refund-1001
  paymentType: REFUND
  parentPaymentId: 91d27876e87f4b22b3ecd53924bf973d
  amount: 5
  currency: EUR
