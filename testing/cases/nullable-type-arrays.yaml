# Right behaviour: null, absent and the string "null" are three different things.
# Types: outcome "won" | "lost" | null (required); stage "open" | "shut" (its enum leaves null
# out); caseRef?: string | number; legacy?: null (not never).
# Valid:   {"outcome":null,"stage":"open"}
# Valid:   {"outcome":"won","stage":"shut","caseRef":17,"legacy":null}
# Valid:   {"outcome":"lost","stage":"shut","caseRef":"17"} (caseRef stays a string)
# Invalid: {"stage":"open"}
# Invalid: {"outcome":"null","stage":"open"}
# Invalid: {"outcome":null,"stage":null}
# Invalid: {"outcome":null,"stage":"open","caseRef":null}
openapi: 3.1.0
info: { title: Dispute status, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /dispute:
    put:
      operationId: saveDispute
      summary: Save the dispute
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Dispute" }
      responses:
        "204": { description: Saved }
        "400": { description: Rejected }
components:
  schemas:
    Dispute:
      type: object
      required: [outcome, stage]
      properties:
        outcome: { type: [string, "null"], enum: [won, lost, null] }
        stage: { type: [string, "null"], enum: [open, shut] }
        caseRef: { type: [string, integer] }
        legacy: { enum: [null] }
