description: The Shop API Key is missing, wrong or for the other environment.
x-evidence:
  level: unconfirmed
  source: The specification of one other gateway on the same platform.
content:
  application/json:
    schema:
      $ref: ../schemas/ErrorResponse.yaml
    examples:
      unauthorized:
        summary: Unauthorized
        value:
          timestamp: '2030-12-25T10:11:13.595+00:00'
          status: 401
          error: Unauthorized
          message: The API key is not valid
          path: /api/v1/payments
