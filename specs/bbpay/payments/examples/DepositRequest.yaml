summary: A deposit on bbpay's checkout page, which comes back in CHECKOUT
value:
  referenceId: order-1001
  paymentType: DEPOSIT
  paymentMethod: BASIC_CARD
  amount: 11.12
  currency: EUR
  description: Test order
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
  returnUrl: https://shop.example.com/return/{id}
