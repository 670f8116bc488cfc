Received:
  description: The event was received. Any 2xx status will do.

NotReceived:
  description: >-
    The receiver refused the event, as it should a wrong signature or an old timestamp. After any status outside 2xx,
    or no connection, the provider tries again 5 seconds later and then 10 seconds after that.
