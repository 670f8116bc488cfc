description: The request is malformed, breaks a limit or does not suit the state of the record.
x-evidence:
  level: unconfirmed
  source: The specification of one other gateway on the same platform.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      badRequest:
        summary: Bad Request
        value:
          timestamp: '2030-12-25T10:11:13.595+00:00'
          status: 400
          error: Bad Request
          message: Validation failed
          path: /api/v1/payments
          errors:
            - codes: [required]
              defaultMessage: is required
              field: currency
              bindingFailure: false
