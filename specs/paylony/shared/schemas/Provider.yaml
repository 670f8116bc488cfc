description: The bank that issues an account. Others may exist.
x-evidence:
  level: corroborated
  source: Five independent integrations use these values between them.
anyOf:
  - type: string
    enum: [vfd, providus, gtb, safehaven, netbank]
  - type: string
