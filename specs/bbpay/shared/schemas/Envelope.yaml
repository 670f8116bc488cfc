type: object
description: The fields that stand beside `result` in every success.
required: [timestamp, status]
properties:
  timestamp:
    type: string
    description: When the reply was made.
    format: date-time
  status:
    type: integer
    description: The HTTP status again.
