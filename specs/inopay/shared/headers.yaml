RateLimitLimit:
  description: Requests that one client id may make in a minute, 1000 in the sandbox and 10000 in production.
  required: true
  schema: {type: integer, minimum: 0}
  example: 1000

RateLimitRemaining:
  description: Requests left in this window.
  required: true
  schema: {type: integer, minimum: 0}
  example: 987

RateLimitReset:
  description: When the window ends, in Unix seconds.
  required: true
  schema: {type: integer, minimum: 0}
  example: 1777127580

RetryAfter:
  description: Seconds to wait before the next request.
  required: true
  schema: {type: integer, minimum: 0}
  example: 27
