# Cake Merchant's errors carry no code.
- status: 400
  meaning: A parameter is missing or invalid, or the record's state does not allow the call.
  action: Read `error` and correct the request. Do not branch on its wording, which can change.
- status: 401
  meaning: The credential is missing, invalid or of the other kind.
  action: Check whether the operation takes the API key or the JWT. Log in again for a fresh JWT.
- status: 403
  meaning: The account is suspended, reporting is off, or the caller's address is blocked.
  action: Turn reporting on, or ask whoever runs the instance. A block after failed logins lasts an hour.
- status: 404
  meaning: The record does not exist, or is another merchant's.
  action: Check the id. By default a charge is deleted after 30 days.
- status: 410
  meaning: The link is inactive or has expired, or was for a single use and is paid.
  action: Turn the link back on, or make a new one.
- status: 423
  meaning: The account is locked for a while after failed logins.
  action: Wait before you log in again.
- status: 429
  meaning: A rate limit is used up, or the merchant has 50 pending button charges.
  action: Wait for the seconds in `Retry-After`, or for a button charge to end.
- status: 500
  meaning: The server failed. A write may still have taken effect.
  action: Repeat a read after a pause. Before you repeat a write, look for its result.
