# Right behaviour: an int64 is never silently rounded. Either it is carried exactly (bigint or
# string) or the call fails with an error that names the field.
# Response {"lineNo":9007199254740993,"minorUnits":250} must never surface as 9007199254740992.
# GET /lines/9007199254740993 must never reach the handler as 9007199254740992.
# {"lineNo":9007199254740991,"minorUnits":-250} is valid and always arrives exactly.
# lineNo 9223372036854775808 is out of range; lineNo 1.5 is not an integer.
# Bundling keeps the maximum below digit for digit (not 9223372036854776000).
openapi: 3.1.0
info: { title: Ledger lines, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /lines/{lineNo}:
    get:
      operationId: readLine
      summary: Read one ledger line
      parameters:
        - { name: lineNo, in: path, required: true, schema: { $ref: "#/components/schemas/LineNo" } }
      responses:
        "200":
          description: The line
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Line" }
        "400": { description: Rejected }
components:
  schemas:
    LineNo: { type: integer, format: int64, minimum: 1, maximum: 9223372036854775807 }
    Line:
      type: object
      required: [lineNo, minorUnits]
      properties:
        lineNo: { $ref: "#/components/schemas/LineNo" }
        minorUnits: { type: integer, format: int64 }
