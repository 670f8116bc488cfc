description: The shop has no record with this id.
x-evidence:
  level: unconfirmed
  source: The specification of one other gateway on the same platform.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      notFound:
        summary: Not Found
        value:
          timestamp: '2030-12-25T10:11:13.595+00:00'
          status: 404
          error: Not Found
          message: No such record
          path: /api/v1/payments/00000000000000000000000000000000
