description: Any other failure. After a 5xx, a write may still have taken effect.
x-evidence:
  level: unconfirmed
  source: No source shows this reply. It is assumed to have the shape of the other errors.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      unexpectedError:
        summary: Internal Server Error
        value:
          timestamp: '2030-12-25T10:11:13.595+00:00'
          status: 500
          error: Internal Server Error
          message: The request could not be completed
          path: /api/v1/payments
