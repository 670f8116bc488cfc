# For json/CheckoutService-v71.json of github.com/Adyen/adyen-openapi. It is read from that document and from
# docs.adyen.com/development-resources/api-idempotency, and has not met Adyen's live server.
#   paycontracts generate CheckoutService-v71.json --overlay examples/overlays/adyen.yaml --out src/payments
# Checkout has no list that pages, and Adyen's webhooks are in other documents.
overlay: 1.0.0
info:
  title: Idempotency, errors and secrets for Adyen Checkout
  version: 1.0.0
actions:
  - description: The operations list the key themselves. Sources give it from 7 to 31 days, so this takes the least.
    target: $
    update:
      x-idempotency: {header: Idempotency-Key, ttlSeconds: 604800}

  - description: >-
      An error's details are its errorType. 704 is "request already processed or in progress", so it never proves that
      a payment failed.
    target: $
    update:
      x-errors:
        body: {status: $status, errorCode: $code, message: $message, errorType: $details, pspReference: $requestId}
        uncertainCodes: ['704']
        refusals:
          invalidRequest: {status: 422, details: validation}
          unauthenticated: {code: '000', details: security}
          idempotencyInProgress: {status: 409, code: '704', details: validation}

  - description: Values of these names stay out of logs and errors.
    target: >-
      $.components.schemas.CardDetails.properties['number', 'cvc', 'encryptedCard', 'encryptedCardNumber',
      'encryptedSecurityCode', 'encryptedPassword']
    update: {x-sensitive: true}
