# For openapi/spec3.yaml of github.com/stripe/openapi, at API version 2023-08-16. It is read from that document and
# compared with stripe-node in testing/oracles/. It has not met Stripe's live server.
#   paycontracts generate stripe.yaml --overlay examples/overlays/stripe.yaml --out src/payments
overlay: 1.0.0
info:
  title: Paging, idempotency, errors and webhooks for Stripe
  version: 1.0.0
actions:
  - description: The document puts the fields of a DELETE in its body, and stripe-node sends them in the query.
    target: $.paths.*[?match(@.operationId, 'Delete.*') && @.requestBody.content.*.schema.properties.expand].parameters
    update: {name: expand, in: query, style: deepObject, explode: true, schema: {type: array, items: {type: string}}}

  - target: $.paths.*[?match(@.operationId, 'Delete.*') && @.requestBody.content.*.schema.properties.prorate].parameters
    update:
      - {name: invoice_now, in: query, schema: {type: boolean}}
      - {name: prorate, in: query, schema: {type: boolean}}

  - target: $.paths['/v1/subscriptions/{subscription_exposed_id}'].delete.parameters
    update:
      name: cancellation_details
      in: query
      style: deepObject
      explode: true
      schema: {type: object, properties: {comment: {type: string}, feedback: {type: string}}}

  - target: $.paths['/v1/subscription_items/{item}'].delete.parameters
    update:
      - {name: clear_usage, in: query, schema: {type: boolean}}
      - {name: proration_behavior, in: query, schema: {type: string, enum: [always_invoice, create_prorations, none]}}
      - {name: proration_date, in: query, schema: {type: integer}}

  - description: Each GET declares an empty form body too, which fetch could not send.
    target: $.paths.*['get', 'delete'].requestBody
    remove: true

  - description: Replies fit the document only at its own version. Every POST takes a key, though none lists it.
    target: $
    update:
      x-versioning: {header: Stripe-Version, current: '2023-08-16'}
      x-idempotency: {header: Idempotency-Key, methods: [POST], ttlSeconds: 86400, replayHeader: Idempotent-Replayed}

  - description: Lists go on from the last id, searches have a cursor, and the rest cannot be continued.
    target: $
    update:
      x-pagination-rules:
        - style: cursor
          items: /data
          hasMore: /has_more
          limitParam: limit
          cursorParam: starting_after
          backParam: ending_before
          next: {item: /id}
        - {style: cursor, items: /data, hasMore: /has_more, limitParam: limit, cursorParam: page, next: {body: /next_page}}
        - {style: capped, items: /data, hasMore: /has_more}

  - description: >-
      An error's details are its type, such as card_error. Stripe leaves the code out of many refusals; where none is
      given below, a generated server sends the kind's own name.
    target: $
    update:
      x-errors:
        body: {error: {type: $details, code: $code, message: $message}}
        refusals:
          invalidRequest: &invalid {details: invalid_request_error}
          malformedBody: *invalid
          unsupportedVersion: *invalid
          unauthenticated: *invalid
          insufficientScope: *invalid
          methodNotAllowed: *invalid
          bodyTooLarge: *invalid
          unsupportedMediaType: *invalid
          notFound: {code: resource_missing, details: invalid_request_error}
          rateLimited: {code: rate_limit, details: invalid_request_error}
          idempotencyInProgress: {code: idempotency_key_in_use, details: invalid_request_error}
          idempotencyKeyReused: {status: 400, details: idempotency_error}
          internal: &fault {details: api_error}
          notImplemented: *fault
          unavailable: *fault

  - description: Values of these names stay out of logs and errors.
    target: $.components.schemas['payment_intent', 'webhook_endpoint', 'issuing.card'].properties['client_secret', 'secret', 'number', 'cvc']
    update: {x-sensitive: true}

  - description: An event's data.object is the record that its type names.
    target: $.components.schemas
    update:
      charge_event: {allOf: [&event {$ref: '#/components/schemas/event'}], properties: {data: {properties: {object: {$ref: '#/components/schemas/charge'}}}}}
      dispute_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/dispute'}}}}}
      refund_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/refund'}}}}}
      payment_intent_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/payment_intent'}}}}}
      setup_intent_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/setup_intent'}}}}}
      payment_method_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/payment_method'}}}}}
      session_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/checkout.session'}}}}}
      customer_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/customer'}}}}}
      subscription_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/subscription'}}}}}
      invoice_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/invoice'}}}}}
      payout_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/payout'}}}}}
      transfer_event: {allOf: [*event], properties: {data: {properties: {object: {$ref: '#/components/schemas/transfer'}}}}}

  - description: The events of payments and billing. A genuine event of another type is returned with known false.
    target: $
    update:
      x-webhook-proof: {kind: hmac, header: Stripe-Signature, algorithm: SHA-256, timestamp: seconds, toleranceSeconds: 300}
      x-webhook-delivery: {type: /type, dedupe: [/id]}
      x-webhooks:
        charge.captured: &charge
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/charge_event'}}}}
            responses: {'200': {description: Received}}
        charge.expired: *charge
        charge.failed: *charge
        charge.pending: *charge
        charge.refunded: *charge
        charge.succeeded: *charge
        charge.updated: *charge
        charge.dispute.closed: &dispute
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/dispute_event'}}}}
            responses: {'200': {description: Received}}
        charge.dispute.created: *dispute
        charge.dispute.funds_reinstated: *dispute
        charge.dispute.funds_withdrawn: *dispute
        charge.dispute.updated: *dispute
        refund.created: &refund
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/refund_event'}}}}
            responses: {'200': {description: Received}}
        refund.updated: *refund
        payment_intent.amount_capturable_updated: &payment_intent
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/payment_intent_event'}}}}
            responses: {'200': {description: Received}}
        payment_intent.canceled: *payment_intent
        payment_intent.created: *payment_intent
        payment_intent.partially_funded: *payment_intent
        payment_intent.payment_failed: *payment_intent
        payment_intent.processing: *payment_intent
        payment_intent.requires_action: *payment_intent
        payment_intent.succeeded: *payment_intent
        setup_intent.canceled: &setup_intent
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/setup_intent_event'}}}}
            responses: {'200': {description: Received}}
        setup_intent.created: *setup_intent
        setup_intent.requires_action: *setup_intent
        setup_intent.setup_failed: *setup_intent
        setup_intent.succeeded: *setup_intent
        payment_method.attached: &payment_method
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/payment_method_event'}}}}
            responses: {'200': {description: Received}}
        payment_method.automatically_updated: *payment_method
        payment_method.detached: *payment_method
        payment_method.updated: *payment_method
        checkout.session.async_payment_failed: &session
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/session_event'}}}}
            responses: {'200': {description: Received}}
        checkout.session.async_payment_succeeded: *session
        checkout.session.completed: *session
        checkout.session.expired: *session
        customer.created: &customer
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/customer_event'}}}}
            responses: {'200': {description: Received}}
        customer.deleted: *customer
        customer.updated: *customer
        customer.subscription.created: &subscription
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/subscription_event'}}}}
            responses: {'200': {description: Received}}
        customer.subscription.deleted: *subscription
        customer.subscription.paused: *subscription
        customer.subscription.pending_update_applied: *subscription
        customer.subscription.pending_update_expired: *subscription
        customer.subscription.resumed: *subscription
        customer.subscription.trial_will_end: *subscription
        customer.subscription.updated: *subscription
        invoice.created: &invoice
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/invoice_event'}}}}
            responses: {'200': {description: Received}}
        invoice.deleted: *invoice
        invoice.finalization_failed: *invoice
        invoice.finalized: *invoice
        invoice.marked_uncollectible: *invoice
        invoice.paid: *invoice
        invoice.payment_action_required: *invoice
        invoice.payment_failed: *invoice
        invoice.payment_succeeded: *invoice
        invoice.sent: *invoice
        invoice.upcoming: *invoice
        invoice.updated: *invoice
        invoice.voided: *invoice
        payout.canceled: &payout
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/payout_event'}}}}
            responses: {'200': {description: Received}}
        payout.created: *payout
        payout.failed: *payout
        payout.paid: *payout
        payout.reconciliation_completed: *payout
        payout.updated: *payout
        transfer.created: &transfer
          post:
            requestBody: {content: {application/json: {schema: {$ref: '#/components/schemas/transfer_event'}}}}
            responses: {'200': {description: Received}}
        transfer.reversed: *transfer
        transfer.updated: *transfer
