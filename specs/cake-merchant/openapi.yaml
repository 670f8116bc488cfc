openapi: 3.1.0
info:
  title: Cake Merchant API
  version: unversioned
  description: |
    A self-hosted server for taking Monero payments, paying them out, swapping them and reporting on them.

    Each operation takes an API key, a dashboard token (JWT) or no credential, and neither stands in for the other.
    Times in replies are UTC. There is no idempotency key, and no list has a second page. A browser may call it only
    from an origin in the instance's `CORS_ORIGINS`.

    A breaking change is announced in the provider's changelog at least 30 days ahead. New routes, optional fields and
    event types can come at any time. Reports would change under `/api/v2/`, with `/api/v1/` still served. The other
    routes are to move under `/api/v1/`, and today's paths will then work for at least 12 more months.

    This description was written from the provider's API reference and has not been tried against a live server.

servers:
  - url: https://{host}
    description: Your own instance, by its ordinary name or its onion name. The paths are the same on both.
    variables:
      host:
        default: cake-merchant.invalid
        description: The instance's host. The default is a reserved name that never resolves, so it has to be replaced.

tags:
  - {name: Charges, description: Single Monero payments and their links.}
  - {name: Payment requests, description: Links with a fixed price that create a charge when visited.}
  - {name: Webhooks, description: 'URLs that get events, and the log of deliveries to them.'}
  - {name: Events, description: What the server posts to a webhook.}
  - {name: Swaps, description: Exchanges of XMR through a swap provider. The server never holds the funds.}
  - {name: Payouts, description: Sweeps of confirmed charges to the merchant's address.}
  - {name: Reports, description: 'History and summaries, for merchants who have turned reporting on.'}
  - {name: Account, description: The merchant's settings and credentials.}
  - {name: Auto-convert, description: A swap for every confirmed charge.}
  - {name: Two-factor, description: TOTP for the dashboard login.}
  - {name: Price, description: The market price of XMR.}

x-evidence:
  level: documented
  source: The provider's API reference.
  facts:
    /x-errors/refusals/bodyTooLarge: {level: unconfirmed, source: The nearest status on the list.}
    /x-errors/refusals/unsupportedMediaType: {level: unconfirmed, source: The nearest status on the list.}
    /x-errors/refusals/methodNotAllowed: {level: unconfirmed, source: The nearest status on the list.}
    /x-errors/refusals/unavailable: {level: unconfirmed, source: The nearest status on the list.}
    /x-body-limit: {level: unconfirmed, source: 'The reference says 10 KB, which may be 10000 bytes.'}
x-error-codes: {$ref: ./error-codes.yaml}
x-errors:
  body: {error: $message}
  # Errors carry no code. Each refusal takes a status from the provider's list, which has no 405, 413, 415 or 503.
  refusals:
    invalidRequest: {status: 400, code: invalid_request}
    malformedBody: {status: 400, code: malformed_body}
    bodyTooLarge: {status: 400, code: body_too_large}
    unsupportedMediaType: {status: 400, code: unsupported_media_type}
    unauthenticated: {status: 401, code: unauthenticated}
    notFound: {status: 404, code: not_found}
    methodNotAllowed: {status: 404, code: not_found}
    rateLimited: {status: 429, code: rate_limited}
    internal: {status: 500, code: internal}
    unavailable: {status: 500, code: unavailable}
x-body-limit: 10240
x-rate-limits:
  default: general
  surfaces:
    general: {limit: 500, windowSeconds: 60, per: ip}
    chargeCreation: {limit: 30, windowSeconds: 60, per: ip}
    qr: {limit: 60, windowSeconds: 60, per: ip}
    publicRead: {limit: 120, windowSeconds: 60, per: ip}
    # Signup and login, which the provider names only in its table of limits.
    auth: {limit: 10, windowSeconds: 900, per: ip}
x-webhook-proof:
  kind: hmac
  header: X-CAKEMERCHANT-SIGNATURE
  algorithm: SHA-256
  bodyTimestamp: /timestamp
  toleranceSeconds: 300
x-webhook-delivery:
  type: /event
  dedupe: [/event, /data/id]
  reply: {status: 200}
  retrySeconds: [5, 10]

paths:
  /api/charges: {$ref: './charges/paths.yaml#/charges'}
  /api/charges/button: {$ref: './charges/paths.yaml#/button'}
  /api/charges/{id}: {$ref: './charges/paths.yaml#/charge'}
  /api/charges/{id}/public: {$ref: './charges/link-paths.yaml#/public'}
  /api/charges/{id}/toggle-active: {$ref: './charges/link-paths.yaml#/toggle'}
  /api/charges/{id}/buyer-info: {$ref: './charges/link-paths.yaml#/buyerInfo'}
  /api/charges/{id}/qr: {$ref: './charges/paths.yaml#/qr'}
  /api/payment-requests: {$ref: './payment-requests/paths.yaml#/paymentRequests'}
  /api/payment-requests/{id}/public: {$ref: './payment-requests/paths.yaml#/public'}
  /api/payment-requests/{id}/toggle: {$ref: './payment-requests/paths.yaml#/toggle'}
  /api/payment-requests/{id}/delete: {$ref: './payment-requests/paths.yaml#/delete'}
  /api/webhooks: {$ref: './webhooks/paths.yaml#/webhooks'}
  /api/webhooks/deliveries: {$ref: './webhooks/paths.yaml#/allDeliveries'}
  /api/webhooks/{id}: {$ref: './webhooks/paths.yaml#/webhook'}
  /api/webhooks/{id}/deliveries: {$ref: './webhooks/paths.yaml#/deliveries'}
  /api/swap/quote: {$ref: './swaps/quote-paths.yaml#/quote'}
  /api/swap/rate: {$ref: './swaps/quote-paths.yaml#/rate'}
  /api/swap/quotes: {$ref: './swaps/quote-paths.yaml#/quotes'}
  /api/swap/create: {$ref: './swaps/paths.yaml#/create'}
  /api/swap/status/{id}: {$ref: './swaps/paths.yaml#/status'}
  /api/swaps: {$ref: './swaps/paths.yaml#/swaps'}
  /api/payouts/balance: {$ref: './payouts/paths.yaml#/balance'}
  /api/payouts: {$ref: './payouts/paths.yaml#/payouts'}
  /api/payouts/sweep: {$ref: './payouts/paths.yaml#/sweep'}
  /api/v1/reports/transactions: {$ref: './reports/paths.yaml#/transactions'}
  /api/v1/reports/summary: {$ref: './reports/paths.yaml#/summary'}
  /api/account/payout: {$ref: './account/paths.yaml#/payout'}
  /api/account/keys/regenerate: {$ref: './account/paths.yaml#/regenerateKey'}
  /api/account/password: {$ref: './account/paths.yaml#/password'}
  /api/account/email: {$ref: './account/paths.yaml#/email'}
  /api/account/profile: {$ref: './account/paths.yaml#/profile'}
  /api/account/reporting: {$ref: './account/paths.yaml#/reporting'}
  /api/account/delete: {$ref: './account/paths.yaml#/delete'}
  /api/merchants/auto-swap: {$ref: './auto-convert/paths.yaml#/autoSwap'}
  /api/merchants/auto-swap/clear-address: {$ref: './auto-convert/paths.yaml#/clearAddress'}
  /api/auth/2fa/status: {$ref: './two-factor/paths.yaml#/status'}
  /api/auth/2fa/setup: {$ref: './two-factor/paths.yaml#/setup'}
  /api/auth/2fa/verify: {$ref: './two-factor/paths.yaml#/verify'}
  /api/auth/2fa/disable: {$ref: './two-factor/paths.yaml#/disable'}
  /api/price/xmr: {$ref: './price/paths.yaml#/xmr'}

webhooks:
  charge.created: {$ref: ./events/charge-created.yaml}
  charge.pending: {$ref: ./events/charge-pending.yaml}
  charge.confirmed: {$ref: ./events/charge-confirmed.yaml}
  charge.late_confirmed: {$ref: ./events/charge-late-confirmed.yaml}
  charge.expired: {$ref: ./events/charge-expired.yaml}
  payout.sent: {$ref: ./events/payout-sent.yaml}

components:
  securitySchemes:
    apiKey:
      type: apiKey
      in: header
      name: x-api-key
      description: >-
        A long-lived key for your server: `cm_live_` or `cm_test_` and 48 hex digits. The prefix picks the live or the
        test wallet. It cannot move funds or change where they go.
      x-key-prefixes: {live: cm_live_, test: cm_test_}
    jwt:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: A short-lived token from the dashboard login, for webhooks, swaps, payouts and settings.
  schemas:
    ErrorBody: {$ref: './shared/schemas.yaml#/ErrorBody'}
    Acknowledgement: {$ref: './shared/schemas.yaml#/Acknowledgement'}
    Currency: {$ref: './shared/schemas.yaml#/Currency'}
    PriceAmount: {$ref: './shared/schemas.yaml#/PriceAmount'}
    IsoTime: {$ref: './shared/schemas.yaml#/IsoTime'}
    XmrAmount: {$ref: './shared/schemas.yaml#/XmrAmount'}
    BuyerFields: {$ref: './shared/schemas.yaml#/BuyerFields'}
    CreateChargeRequest: {$ref: './charges/request-schemas.yaml#/CreateChargeRequest'}
    CreateButtonChargeRequest: {$ref: './charges/request-schemas.yaml#/CreateButtonChargeRequest'}
    ChargeStatus: {$ref: './charges/schemas.yaml#/ChargeStatus'}
    ChargeMetadata: {$ref: './charges/schemas.yaml#/ChargeMetadata'}
    ListedCharge: {$ref: './charges/schemas.yaml#/ListedCharge'}
    Charge: {$ref: './charges/schemas.yaml#/Charge'}
    ChargeList: {$ref: './charges/schemas.yaml#/ChargeList'}
    PublicCharge: {$ref: './charges/schemas.yaml#/PublicCharge'}
    ChargeQr: {$ref: './charges/schemas.yaml#/ChargeQr'}
    BuyerInfo: {$ref: './charges/schemas.yaml#/BuyerInfo'}
    CreatePaymentRequestRequest: {$ref: './payment-requests/schemas.yaml#/CreatePaymentRequestRequest'}
    PaymentRequest: {$ref: './payment-requests/schemas.yaml#/PaymentRequest'}
    PaymentRequestList: {$ref: './payment-requests/schemas.yaml#/PaymentRequestList'}
    PublicPaymentRequest: {$ref: './payment-requests/schemas.yaml#/PublicPaymentRequest'}
    WebhookEventType: {$ref: './webhooks/schemas.yaml#/WebhookEventType'}
    CreateWebhookRequest: {$ref: './webhooks/schemas.yaml#/CreateWebhookRequest'}
    CreatedWebhook: {$ref: './webhooks/schemas.yaml#/CreatedWebhook'}
    WebhookList: {$ref: './webhooks/schemas.yaml#/WebhookList'}
    WebhookDeliveryRecord: {$ref: './webhooks/schemas.yaml#/WebhookDeliveryRecord'}
    WebhookDeliveryList: {$ref: './webhooks/schemas.yaml#/WebhookDeliveryList'}
    ChargeCreatedEvent: {$ref: './events/schemas.yaml#/ChargeCreatedEvent'}
    ChargePendingEvent: {$ref: './events/schemas.yaml#/ChargePendingEvent'}
    ChargeConfirmedEvent: {$ref: './events/schemas.yaml#/ChargeConfirmedEvent'}
    ChargeLateConfirmedEvent: {$ref: './events/schemas.yaml#/ChargeLateConfirmedEvent'}
    ChargeExpiredEvent: {$ref: './events/schemas.yaml#/ChargeExpiredEvent'}
    PayoutSentEvent: {$ref: './events/schemas.yaml#/PayoutSentEvent'}
    SentPayout: {$ref: './events/schemas.yaml#/SentPayout'}
    SwapDestination: {$ref: './swaps/schemas.yaml#/SwapDestination'}
    SwapStatus: {$ref: './swaps/schemas.yaml#/SwapStatus'}
    SwapQuote: {$ref: './swaps/schemas.yaml#/SwapQuote'}
    CreateSwapRequest: {$ref: './swaps/schemas.yaml#/CreateSwapRequest'}
    CreatedSwap: {$ref: './swaps/schemas.yaml#/CreatedSwap'}
    Swap: {$ref: './swaps/schemas.yaml#/Swap'}
    SwapList: {$ref: './swaps/schemas.yaml#/SwapList'}
    PayoutBalance: {$ref: './payouts/schemas.yaml#/PayoutBalance'}
    SweptPayout: {$ref: './payouts/schemas.yaml#/SweptPayout'}
    PayoutList: {$ref: './payouts/schemas.yaml#/PayoutList'}
    TransactionReport: {$ref: './reports/schemas.yaml#/TransactionReport'}
    SummaryReport: {$ref: './reports/schemas.yaml#/SummaryReport'}
    UpdatePayoutAddressRequest: {$ref: './account/schemas.yaml#/UpdatePayoutAddressRequest'}
    RegenerateApiKeyRequest: {$ref: './account/schemas.yaml#/RegenerateApiKeyRequest'}
    RegeneratedApiKey: {$ref: './account/schemas.yaml#/RegeneratedApiKey'}
    UpdatePasswordRequest: {$ref: './account/schemas.yaml#/UpdatePasswordRequest'}
    UpdateEmailRequest: {$ref: './account/schemas.yaml#/UpdateEmailRequest'}
    UpdateProfileRequest: {$ref: './account/schemas.yaml#/UpdateProfileRequest'}
    UpdateReportingRequest: {$ref: './account/schemas.yaml#/UpdateReportingRequest'}
    DeleteAccountRequest: {$ref: './account/schemas.yaml#/DeleteAccountRequest'}
    ConfigureAutoConvertRequest: {$ref: './auto-convert/schemas.yaml#/ConfigureAutoConvertRequest'}
    TwoFactorStatus: {$ref: './two-factor/schemas.yaml#/TwoFactorStatus'}
    TwoFactorSetup: {$ref: './two-factor/schemas.yaml#/TwoFactorSetup'}
    TwoFactorCodeRequest: {$ref: './two-factor/schemas.yaml#/TwoFactorCodeRequest'}
    XmrPrice: {$ref: './price/schemas.yaml#/XmrPrice'}
