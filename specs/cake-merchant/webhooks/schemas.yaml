WebhookEventType:
  type: string
  description: An event that a webhook can subscribe to.
  enum: [charge.created, charge.pending, charge.confirmed, charge.late_confirmed, charge.expired, payout.sent]

CreateWebhookRequest:
  type: object
  description: A webhook to create.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/events/minItems: {level: unconfirmed, source: An empty list may mean the default.}
  additionalProperties: false
  required: [url]
  properties:
    url: {type: string, format: uri, pattern: '^https?://', description: Where events are posted.}
    events:
      type: array
      description: The events to send.
      minItems: 1
      items: {$ref: '#/WebhookEventType'}
      default: [charge.confirmed, charge.expired]
    use_tor:
      type: boolean
      description: Deliver through Tor, as an onion URL needs. An attempt then has 30 seconds instead of 10.

CreatedWebhook:
  type: object
  description: A webhook as it is returned once, with its secret.
  x-evidence:
    level: documented
    source: The provider's API reference.
    facts:
      /required: {level: unconfirmed, source: One example cannot show which fields are always present.}
  required: [id, url, events, secret, status, use_tor, created_at]
  properties:
    id: {type: string, description: Starts with `wh_`.}
    url: {type: string, description: Where events are posted.}
    events:
      type: array
      description: The events that it gets. The provider may add types.
      items: {type: string}
    secret: {type: string, description: 'The key that signs its deliveries, 64 hex digits.', x-sensitive: true}
    status: {type: string, description: '`active` for a new webhook. No other value is documented.'}
    use_tor:
      type: [integer, boolean]
      description: Whether deliveries go through Tor. The provider's example returns 0 for a request's `false`.
    created_at: {type: string, format: date-time, description: When the webhook was created.}

WebhookList:
  type: [object, array]
  x-typed-as: {type: object}
  description: The merchant's webhooks, in a shape that is not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

WebhookDeliveryRecord:
  type: object
  description: >-
    A delivery's payload, status code, number of attempts and error message, under names that are not documented.
  x-evidence: {level: unconfirmed, source: The API reference does not show this body.}
  additionalProperties: true

WebhookDeliveryList:
  type: [object, array]
  x-typed-as: {type: object}
  description: The newest deliveries.
  x-evidence:
    level: unconfirmed
    source: The API reference does not show this body. The list's name is assumed, after the list of charges.
  additionalProperties: true
  properties:
    deliveries:
      type: array
      items: {$ref: '#/WebhookDeliveryRecord'}
