InvoiceRequest:
  summary: The fields that are known
  value:
    id: pr_000000000000000000000001
    amount: 10
    currency: USD
    description: Test invoice
    reference: test-invoice-1
    single_use: true
