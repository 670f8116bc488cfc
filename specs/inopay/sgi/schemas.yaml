SgiPartner:
  type: object
  description: An approved brokerage firm (société de gestion et d'intermédiation). Its other fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows a partner; `id` is inferred from an order's `rcpt_to`.}
  additionalProperties: true
  properties:
    id: {type: string, description: What an order gives as `rcpt_to`.}
