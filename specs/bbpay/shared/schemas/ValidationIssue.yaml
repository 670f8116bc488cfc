type: object
description: One fault in a request.
x-evidence:
  level: unconfirmed
  source: The specification of one other gateway on the same platform.
properties:
  codes:
    type: array
    description: Names of the rule, for looking up a message.
    items:
      type: string
  arguments:
    type: array
    description: Values that the message refers to.
    items:
      type: object
      properties:
        codes:
          type: array
          items:
            type: string
        defaultMessage:
          type: string
  defaultMessage:
    type: string
    description: What is wrong.
  objectName:
    type: string
    description: The object that was checked.
  field:
    type: string
    description: The field at fault.
  bindingFailure:
    type: boolean
    description: Whether the value could not be read as the type of its field.
