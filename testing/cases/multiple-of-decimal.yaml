# Right behaviour: multipleOf is judged on the decimal value, not by binary float division.
# amount valid:   0.07, 0.29, 1.15, 4.35, 100, 1234567.89, 99999999.99
# amount invalid: 0.075, 1.001, 10.0000001, 0 (minimum), "4.35" (a string)
# feeRate valid:   0.0003, 0.0175
# feeRate invalid: 0.00035
# A valid body reaches the handler with its numbers unchanged; an invalid one gets a 4xx.
openapi: 3.1.0
info: { title: Tip jar, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /tips:
    post:
      operationId: leaveTip
      summary: Leave a tip
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Tip" }
      responses:
        "204": { description: Recorded }
        "400": { description: Rejected }
components:
  schemas:
    Tip:
      type: object
      required: [amount]
      properties:
        amount: { type: number, minimum: 0.01, multipleOf: 0.01 }
        feeRate: { type: number, minimum: 0, maximum: 1, multipleOf: 0.0001 }
