# Right behaviour: names that differ in the document stay apart in code that compiles, and get
# the same identifiers on every run. Stopping with an error that names both sides of a clash is
# acceptable; dropping or merging one is not.
# read_till calls GET /till and returns {"cents":5}; readTill calls GET /v2/till and returns
# {"display":"0.05"}. till_total rejects {"display":"0.05"}; TillTotal rejects {"cents":5}.
# The operation "delete" is callable and sends DELETE /till.
# The schemas Error and 3dCheck get legal names and do not break use of the global Error.
openapi: 3.1.0
info: { title: Till names, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /till:
    get:
      operationId: read_till
      summary: Read the till (old form)
      responses:
        "200":
          description: Total
          content: { application/json: { schema: { $ref: "#/components/schemas/till_total" } } }
    delete:
      operationId: delete
      summary: Empty the till
      responses:
        "204": { description: Emptied }
        "409":
          description: In use
          content: { application/json: { schema: { $ref: "#/components/schemas/Error" } } }
  /v2/till:
    get:
      operationId: readTill
      summary: Read the till
      responses:
        "200":
          description: Total
          content: { application/json: { schema: { $ref: "#/components/schemas/TillTotal" } } }
components:
  schemas:
    till_total: { type: object, required: [cents], properties: { cents: { type: integer } } }
    TillTotal: { type: object, required: [display], properties: { display: { type: string } } }
    Error:
      type: object
      required: [why]
      properties:
        why: { type: string }
        check: { $ref: "#/components/schemas/3dCheck" }
    3dCheck: { type: string, enum: [passed, failed] }
