transactions:
  get:
    operationId: getTransactionReport
    summary: Get the transaction history
    tags: [Reports]
    security: [{apiKey: []}]
    description: >-
      Returns the transactions between two times, as JSON or as a CSV download. Fiat values are those of the moment each
      charge was confirmed. While reporting is off it gives 403.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    parameters:
      - name: from
        in: query
        description: The start of the range. By default it is 30 days ago.
        schema: {$ref: '../shared/schemas.yaml#/IsoTime'}
        example: '2026-05-01T00:00:00.000Z'
      - name: to
        in: query
        description: The end of the range. By default it is now.
        schema: {$ref: '../shared/schemas.yaml#/IsoTime'}
        example: '2026-05-31T23:59:59.999Z'
      - name: format
        in: query
        description: The form of the reply.
        schema: {type: string, enum: [json, csv], default: json}
        example: json
      - name: include_fiat
        in: query
        description: Whether to add each transaction's fiat value and the rate behind it.
        schema: {type: boolean, default: true}
        example: true
    responses:
      '200':
        description: The report.
        headers:
          Content-Disposition:
            description: Marks a CSV report as an attachment.
            schema: {type: string}
            example: attachment
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/TransactionReport'}
            example: {}
          text/csv:
            schema: {type: string, description: The report as CSV. Its columns are not documented.}
            examples:
              illustration:
                summary: The columns are an illustration, named after a charge's fields
                value: |
                  id,amount,currency,amount_xmr
                  ch_000000000000000000000001,10.00,USD,0.058823529411
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/ReportingDisabled'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

summary:
  get:
    operationId: getSummaryReport
    summary: Get a period's summary
    tags: [Reports]
    security: [{apiKey: []}]
    description: Summarizes a month, a quarter or a year. While reporting is off it gives 403.
    x-evidence:
      level: documented
      source: The API reference gives the request but does not show the reply.
      facts:
        /parameters/2/required: {level: unconfirmed, source: 'It is called required, and also has a default.'}
        /parameters/3/required: {level: unconfirmed, source: 'It is called required, and also has a default.'}
    parameters:
      - name: period
        in: query
        description: The length of the period.
        schema: {type: string, enum: [monthly, quarterly, annual], default: monthly}
        example: monthly
      - name: year
        in: query
        description: The year. By default it is the present one.
        schema: {type: integer}
        example: 2026
      - name: month
        in: query
        description: The month. Send it for a monthly period, although it is also said to default to the present one.
        schema: {type: integer, minimum: 1, maximum: 12}
        example: 5
      - name: quarter
        in: query
        description: The quarter. Send it for a quarterly period, although it is also said to default to the present one.
        schema: {type: integer, minimum: 1, maximum: 4}
        example: 2
    responses:
      '200':
        description: The summary.
        content:
          application/json:
            schema: {$ref: './schemas.yaml#/SummaryReport'}
            example: {}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/ReportingDisabled'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
