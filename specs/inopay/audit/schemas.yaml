AuditSnapshot:
  type: object
  description: An anchored Merkle snapshot. Its fields are not known.
  x-evidence: {level: unconfirmed, source: No page that was read shows this reply.}
  additionalProperties: true
