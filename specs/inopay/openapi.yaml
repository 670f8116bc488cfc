openapi: 3.1.0
info:
  title: Inopay
  version: 1.4.0
  summary: Securities orders routed to approved brokers, with signed KYC attestations.
  description: |
    Inopay routes a securities order to an approved brokerage firm (an SGI) on behalf of an investor who holds a signed
    KYC attestation. Bodies are UTF-8 JSON with no envelope, times are ISO 8601 in UTC, and amounts are whole XOF cents.

    This description was written from Inopay's public REST v1 reference and developer pages. It is not Inopay's own,
    and it has not been tried against a live server.
  license:
    name: Inopay API Terms
    identifier: LicenseRef-Inopay-API-Terms
servers:
  - {url: 'https://api.getinopay.com/v1', description: Production}
  - {url: 'https://sandbox.getinopay.com/v1', description: Sandbox}
tags:
  - {name: auth, description: Short-lived access tokens.}
  - {name: kyc, x-displayName: KYC, description: Signed statements that an investor's identity was checked.}
  - {name: sgi, x-displayName: SGI partners, description: The brokerage firms that orders can be routed to.}
  - {name: orders, description: Orders to buy or sell an instrument.}
  - {name: webhooks, description: Event deliveries and the endpoints that receive them.}
  - {name: audit, description: Anchored Merkle snapshots.}

x-evidence:
  level: documented
  source: Inopay's REST v1 reference and its webhook guide.
  facts:
    /x-idempotency/compare:
      level: unconfirmed
      source: The reference says only that a repeated key gets the first reply. It may do so for a changed body too.
    /x-errors/refusals/idempotencyKeyReused: {level: unconfirmed, source: The reference names no such refusal.}
    /x-errors/refusals/idempotencyInProgress: {level: unconfirmed, source: The reference names no such refusal.}
    /x-errors/refusals/idempotencyKeyMissing: {level: unconfirmed, source: 'The key is mandatory, but the status and code are our choice.'}
    /x-errors/refusals/malformedBody: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/methodNotAllowed: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/bodyTooLarge: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/unsupportedMediaType: {level: unconfirmed, source: The status and code are our choice.}
    /x-errors/refusals/unavailable: {level: unconfirmed, source: The status and code are our choice.}
    /x-rate-limits/surfaces/client/limit:
      level: unconfirmed
      source: The reference gives 1000 for the sandbox and 10000 for production; two other pages say 60.
    /x-webhook-proof/toleranceSeconds: {level: unconfirmed, source: A common choice. Inopay's own figure was not read.}
    /x-webhook-delivery/dedupe: {level: unconfirmed, source: '`id` is taken to be the same on every attempt.'}
x-error-codes: {$ref: ./error-codes.yaml}
x-errors:
  body: {code: $code, message: $message, details: $details, request_id: $requestId}
  issue: {field: $field, rule: $rule, value: $value}
  rules: {minimum: min}
  uncertainCodes: [internal_error, idempotency_in_progress]
  refusals:
    unauthenticated: {status: 401, code: unauthorized}
    insufficientScope: {status: 403, code: forbidden}
    notFound: {status: 404, code: not_found}
    invalidRequest: {status: 422, code: validation_error}
    rateLimited: {status: 429, code: rate_limit_exceeded}
    internal: {status: 500, code: internal_error}
    malformedBody: {status: 400, code: malformed_body}
    idempotencyKeyMissing: {status: 400, code: idempotency_key_missing}
    idempotencyKeyReused: {status: 409, code: idempotency_key_reused}
    idempotencyInProgress: {status: 409, code: idempotency_in_progress}
x-idempotency: {header: Idempotency-Key, ttlSeconds: 86400}
x-rate-limits:
  default: client
  headers: {limit: X-RateLimit-Limit, remaining: X-RateLimit-Remaining, reset: X-RateLimit-Reset}
  surfaces:
    # The sandbox's figure. Production allows 10000, so a caller that keeps to this one is safe on both.
    client: {limit: 1000, windowSeconds: 60, per: principal}
x-webhook-proof: {kind: hmac, header: X-Inopay-Signature, algorithm: SHA-256, timestamp: seconds, toleranceSeconds: 300}
x-webhook-delivery:
  type: /type
  dedupe: [/id]
  reply: {status: 200}
  retrySeconds: [30, 300, 1800, 7200, 21600, 86400]

paths:
  /auth/token: {$ref: './auth/paths.yaml#/token'}
  /kyc/attestations: {$ref: './kyc/paths.yaml#/attestations'}
  /kyc/attestations/{id}: {$ref: './kyc/paths.yaml#/attestation'}
  /sgi/partners: {$ref: './sgi/paths.yaml#/partners'}
  /orders: {$ref: './orders/paths.yaml#/orders'}
  /orders/{id}: {$ref: './orders/paths.yaml#/order'}
  /webhooks/endpoints: {$ref: './webhooks/paths.yaml#/endpoints'}
  /audit/snapshots/{date}: {$ref: './audit/paths.yaml#/snapshot'}

webhooks:
  order.created: {$ref: './orders/events.yaml#/orderCreated'}
  order.routed: {$ref: './orders/events.yaml#/orderRouted'}
  order.executed: {$ref: './orders/events.yaml#/orderExecuted'}
  order.failed: {$ref: './orders/events.yaml#/orderFailed'}
  kyc.attested: {$ref: './kyc/events.yaml#/kycAttested'}
  kyc.revoked: {$ref: './kyc/events.yaml#/kycRevoked'}
  audit.snapshot: {$ref: './audit/events.yaml#/auditSnapshot'}
  webhook.test: {$ref: './webhooks/events.yaml#/webhookTest'}

components:
  securitySchemes:
    oauth:
      type: oauth2
      description: |
        Trade a client id and secret for a bearer token that lasts 900 seconds. A secret is rotated in the dashboard,
        and the one it replaces keeps working for 24 hours.
      x-token-request: {encoding: json, operationId: getAccessToken}
      x-key-prefixes: {live: sk_live_, test: sk_test_}
      flows:
        clientCredentials:
          tokenUrl: https://api.getinopay.com/v1/auth/token
          scopes:
            kyc:read: Read attestations
            kyc:write: Create attestations
            orders:read: Read orders
            orders:write: Submit orders
            audit:read: Read audit snapshots
            webhooks:manage: Register webhook endpoints
  schemas:
    AccessTokenRequest: {$ref: './auth/schemas.yaml#/AccessTokenRequest'}
    AccessToken: {$ref: './auth/schemas.yaml#/AccessToken'}
    NewAttestation: {$ref: './kyc/schemas.yaml#/NewAttestation'}
    Attestation: {$ref: './kyc/schemas.yaml#/Attestation'}
    SgiPartner: {$ref: './sgi/schemas.yaml#/SgiPartner'}
    OrderSide: {$ref: './orders/schemas.yaml#/OrderSide'}
    NewOrder: {$ref: './orders/schemas.yaml#/NewOrder'}
    Order: {$ref: './orders/schemas.yaml#/Order'}
    OrderExecution: {$ref: './orders/schemas.yaml#/OrderExecution'}
    NewWebhookEndpoint: {$ref: './webhooks/schemas.yaml#/NewWebhookEndpoint'}
    WebhookEndpoint: {$ref: './webhooks/schemas.yaml#/WebhookEndpoint'}
    EventBase: {$ref: './webhooks/schemas.yaml#/EventBase'}
    UnknownEventData: {$ref: './webhooks/schemas.yaml#/UnknownEventData'}
    AuditSnapshot: {$ref: './audit/schemas.yaml#/AuditSnapshot'}
    ErrorBody: {$ref: './shared/schemas.yaml#/ErrorBody'}
    ValidationErrorBody: {$ref: './shared/schemas.yaml#/ValidationErrorBody'}
    ValidationIssue: {$ref: './shared/schemas.yaml#/ValidationIssue'}
