type: string
description: Whether a subscription still bills, was stopped or ran its course. Other values may appear.
x-typed-as: {enum: [ACTIVE, CANCELLED, COMPLETED]}
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
