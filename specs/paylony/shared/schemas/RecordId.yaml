type: [integer, string]
description: Paylony's own id of a record. No source shows its type.
