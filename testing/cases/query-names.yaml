# Right behaviour: dots and brackets in a parameter's name are literal; only deepObject nests.
# Input {"booked.from":"2031-03-01","slice[size]":25,"total":{"min":100,"max":900}} is sent as
#   ?booked.from=2031-03-01&slice[size]=25&total[min]=100&total[max]=900
# (in any order; brackets may be sent as %5B and %5D, and the server accepts both spellings).
# The handler sees that same input, with 25, 100 and 900 as numbers and no "booked" or "slice" key.
# 4xx: ?booked.from=2031-03-01&slice[size]=0, ?booked.from=2031-03-01&total[min]=lots,
# and ?booked[from]=2031-03-01 (the required parameter is missing).
openapi: 3.1.0
info: { title: Takings search, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /takings:
    get:
      operationId: searchTakings
      summary: Search takings
      parameters:
        - { name: booked.from, in: query, required: true, schema: { type: string, format: date } }
        - { name: "slice[size]", in: query, schema: { type: integer, minimum: 1, maximum: 50 } }
        - name: total
          in: query
          style: deepObject
          explode: true
          schema:
            type: object
            additionalProperties: false
            properties:
              min: { type: integer }
              max: { type: integer }
      responses:
        "200":
          description: Matching references
          content:
            application/json:
              schema: { type: array, items: { type: string } }
        "400": { description: Rejected }
