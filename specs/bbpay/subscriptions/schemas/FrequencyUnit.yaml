type: string
description: The unit of an interval. `MINUTE` is for tests only.
enum: [MINUTE, DAY, WEEK, MONTH]
x-evidence:
  level: corroborated
  source: Two other gateways on the same platform agree on the names and types.
