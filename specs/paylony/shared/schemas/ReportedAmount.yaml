type: [string, number]
format: decimal
description: Naira in a reply. No source shows whether it is a string or a number, so either passes.
x-evidence:
  level: unconfirmed
  source: Integrations read these fields without showing their type.
