openapi: 3.1.0
info:
  title: Baynoy
  version: '2026-05-27'
  summary: Payments, refunds, invoices, payment links and payouts for a merchant.
  description: |
    Baynoy takes payments through its hosted checkout, and its API reads them and manages what surrounds them. Payments
    and payouts cannot be created through the API. Every reply is `{ok: true, data}` or `{ok: false, error}`. Amounts are
    in minor units: numbers in requests, and strings of digits in most replies.

    This description was written from Baynoy's public documentation. It is not Baynoy's own, and it has not been tried
    against a live server.
servers:
  - {url: 'https://baynoy.com/api/v1', description: Live and test; the key decides which}
tags:
  - {name: balance, description: The merchant's funds.}
  - {name: payments, description: Money taken through the hosted checkout.}
  - {name: customers, description: The people and businesses that pay.}
  - {name: refunds, description: Money given back on a payment.}
  - {name: invoices, description: Bills that are emailed to a customer.}
  - {name: payment-links, description: Shareable pages that take a payment.}
  - {name: products, description: What the merchant sells and at what price.}
  - {name: payouts, description: Money sent on to the merchant.}

x-evidence:
  level: documented
  source: Baynoy's pages on authentication, idempotency and webhooks.
  facts:
    /x-errors/refusals/invalidRequest: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/malformedBody: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/unsupportedVersion: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/unauthenticated: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/notFound: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/idempotencyInProgress: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/methodNotAllowed: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/bodyTooLarge: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/unsupportedMediaType: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/rateLimited: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/internal: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/unavailable: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/insufficientScope/details: {level: unconfirmed, source: 'The scope is said to be echoed, but not where.'}
    /x-errors/issue: {level: unconfirmed, source: No page shows an error for bad input.}
    /x-errors/issues: {level: unconfirmed, source: No page shows an error for bad input.}
    /x-webhook-delivery/reply: {level: unconfirmed, source: The reply that Baynoy expects was not read.}
x-envelope:
  body: {ok: true, data: $data}
  success: {/ok: [true]}
x-error-codes: {$ref: ./error-codes.yaml}
x-errors:
  body: {ok: false, error: {code: $code, message: $message, details: $details}}
  issue: {field: $field, rule: $rule, message: $message}
  issues: {issues: $issues}
  uncertainCodes: [internal_error, idempotency_in_progress]
  refusals:
    invalidSignature: {status: 401, code: signature_invalid}
    insufficientScope: {status: 403, code: insufficient_scope, details: {required: $scope}}
    ipNotAllowed: {status: 403, code: ip_not_allowed}
    idempotencyKeyReused: {status: 409, code: idempotency_key_in_use}
    invalidRequest: {status: 400, code: invalid_request}
    malformedBody: {status: 400, code: malformed_body}
    unsupportedVersion: {status: 400, code: unsupported_version}
    unauthenticated: {status: 401, code: unauthenticated}
    notFound: {status: 404, code: not_found}
    idempotencyInProgress: {status: 409, code: idempotency_in_progress}
    internal: {status: 500, code: internal_error}
x-idempotency: {header: Idempotency-Key, ttlSeconds: 86400, replayHeader: Idempotent-Replayed, compare: bytes}
x-request-signature:
  {header: Baynoy-Signature, algorithm: SHA-256, timestamp: milliseconds, toleranceSeconds: 300, key: credential, required: false}
x-versioning: {header: Baynoy-Version, current: '2026-05-27', deprecatedHeader: Baynoy-Version-Deprecated}
x-webhook-proof: {kind: hmac, header: Baynoy-Signature, algorithm: SHA-256, timestamp: milliseconds, toleranceSeconds: 300}
x-webhook-delivery:
  type: /type
  dedupe: [/id]
  headers: {Baynoy-Event-Id: /id, Baynoy-Event-Type: /type}
  reply: {status: 200}

paths:
  /balance: {$ref: './balance/paths.yaml#/balance'}
  /payments: {$ref: './payments/paths.yaml#/payments'}
  /customers: {$ref: './customers/paths.yaml#/customers'}
  /refunds: {$ref: './refunds/paths.yaml#/refunds'}
  /invoices: {$ref: './invoices/paths.yaml#/invoices'}
  /invoices/{id}/send: {$ref: './invoices/paths.yaml#/send'}
  /payment-links: {$ref: './payment-links/paths.yaml#/paymentLinks'}
  /products: {$ref: './products/paths.yaml#/products'}
  /prices: {$ref: './products/paths.yaml#/prices'}
  /payouts: {$ref: './payouts/paths.yaml#/payouts'}

webhooks:
  payment.succeeded: {$ref: './payments/events.yaml#/paymentSucceeded'}

components:
  securitySchemes:
    secretKey:
      type: http
      scheme: bearer
      description: |
        A secret key from the dashboard, which shows it only once. An `sk_test_` key works in the sandbox; an `sk_live_`
        key needs Tier 1 KYC and moves real money. The publishable `pk_` key is not for these calls.

        A key gets its scopes when it is made, and `*` stands for all of them. It may also be tied to source addresses:
        IPv4 by address or CIDR block, IPv6 by exact text. An empty list lets any address in.
      x-key-prefixes: {live: sk_live_, test: sk_test_}
      x-ip-allowlist: true
      x-scopes:
        wildcard: '*'
        available:
          payments:read: Read payments
          payments:write: Change payments
          customers:read: Read customers
          customers:write: Create and change customers
          products:read: Read products
          products:write: Create and change products
          invoices:read: Read invoices
          invoices:write: Create and change invoices
          refunds:read: Read refunds
          refunds:write: Create refunds
          payment_links:read: Read payment links
          payment_links:write: Create and change payment links
          subscriptions:read: Read subscriptions
          subscriptions:write: Create and change subscriptions
          payouts:read: Read payouts
          balance:read: Read the balance
          events:read: Read events
  schemas:
    Balance: {$ref: './balance/schemas.yaml#/Balance'}
    BalanceAmount: {$ref: './balance/schemas.yaml#/BalanceAmount'}
    Payment: {$ref: './payments/schemas.yaml#/Payment'}
    PaymentPage: {$ref: './payments/schemas.yaml#/PaymentPage'}
    EventPayment: {$ref: './payments/schemas.yaml#/EventPayment'}
    NewCustomer: {$ref: './customers/schemas.yaml#/NewCustomer'}
    Customer: {$ref: './customers/schemas.yaml#/Customer'}
    CustomerPage: {$ref: './customers/schemas.yaml#/CustomerPage'}
    CustomerSummary: {$ref: './customers/schemas.yaml#/CustomerSummary'}
    NewRefund: {$ref: './refunds/schemas.yaml#/NewRefund'}
    Refund: {$ref: './refunds/schemas.yaml#/Refund'}
    RefundListItem: {$ref: './refunds/schemas.yaml#/RefundListItem'}
    RefundPage: {$ref: './refunds/schemas.yaml#/RefundPage'}
    NewInvoice: {$ref: './invoices/schemas.yaml#/NewInvoice'}
    NewInvoiceItem: {$ref: './invoices/schemas.yaml#/NewInvoiceItem'}
    Invoice: {$ref: './invoices/schemas.yaml#/Invoice'}
    InvoiceItem: {$ref: './invoices/schemas.yaml#/InvoiceItem'}
    SentInvoice: {$ref: './invoices/schemas.yaml#/SentInvoice'}
    NewPaymentLink: {$ref: './payment-links/schemas.yaml#/NewPaymentLink'}
    PaymentLink: {$ref: './payment-links/schemas.yaml#/PaymentLink'}
    NewProduct: {$ref: './products/schemas.yaml#/NewProduct'}
    NewProductPrice: {$ref: './products/schemas.yaml#/NewProductPrice'}
    Product: {$ref: './products/schemas.yaml#/Product'}
    Price: {$ref: './products/schemas.yaml#/Price'}
    NewPrice: {$ref: './products/schemas.yaml#/NewPrice'}
    CreatedPrice: {$ref: './products/schemas.yaml#/CreatedPrice'}
    Payout: {$ref: './payouts/schemas.yaml#/Payout'}
    PayoutPage: {$ref: './payouts/schemas.yaml#/PayoutPage'}
    AmountString: {$ref: './shared/schemas.yaml#/AmountString'}
    CurrencyCode: {$ref: './shared/schemas.yaml#/CurrencyCode'}
    ErrorBody: {$ref: './shared/schemas.yaml#/ErrorBody'}
