ErrorBody:
  type: object
  description: The body of every failure.
  required: [code, message, request_id]
  properties:
    code:
      type: string
      description: What went wrong, for programs. Inopay may use codes beyond the documented ones.
      examples: [unauthorized, forbidden, not_found, validation_error, rate_limit_exceeded, internal_error]
    message: {type: string, description: 'What went wrong, for people.'}
    details: {description: More about the failure. Its shape is known only for a validation error.}
    request_id: {type: string, description: Quote it to Inopay's support.}

ValidationErrorBody:
  description: A failure that lists the fields at fault.
  allOf:
    - $ref: '#/ErrorBody'
    - type: object
      properties:
        details:
          type: array
          items: {$ref: '#/ValidationIssue'}

ValidationIssue:
  type: object
  description: One rule that one field broke.
  properties:
    field: {type: string, description: The field's name.}
    rule: {type: string, description: The rule's name., examples: [min]}
    value: {description: The value that was refused.}
