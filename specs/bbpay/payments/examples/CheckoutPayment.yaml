summary: A deposit that waits for the customer
value:
  timestamp: '2030-12-25T10:11:13.595+00:00'
  status: 200
  result:
    id: 91d27876e87f4b22b3ecd53924bf973d
    referenceId: order-1001
    created: '2030-12-25T10:11:12'
    paymentType: DEPOSIT
    state: CHECKOUT
    paymentMethod: BASIC_CARD
    amount: 11.12
    currency: EUR
    description: Test order
    redirectUrl: https://checkout.example.com/payment/91d27876e87f4b22b3ecd53924bf973d
    customer:
      referenceId: customer-1
      firstName: Test
      lastName: Customer
      email: customer@example.com
    billingAddress:
      addressLine1: 1 Example Street
      city: Example City
      countryCode: DE
      postalCode: '10000'
