NewWebhookEndpoint:
  type: object
  description: Where to deliver events and which ones. The names of its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this body.}
  additionalProperties: true

WebhookEndpoint:
  type: object
  description: A registered endpoint. Its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this reply.}
  additionalProperties: true

EventBase:
  type: object
  description: The fields that every event has beside its `type` and `data`.
  required: [id]
  properties:
    id: {type: string, description: 'The event''s id, which starts with `evt_`.'}
    created_at: {type: string, format: date-time, description: When the event was made.}
    livemode: {type: boolean, description: Whether the event comes from production.}

UnknownEventData:
  type: object
  description: The data of an event whose fields are not known.
  x-evidence: {level: unconfirmed, source: The part of the webhook guide that was read shows the data of `order.executed` alone.}
  additionalProperties: true
