type: string
description: Whether a subscription still bills, was stopped or ran its course.
enum: [ACTIVE, CANCELLED, COMPLETED]
x-evidence:
  level: corroborated
  source: >-
    Two other gateways on the same platform agree on the names and types. The limits come from one of them.
