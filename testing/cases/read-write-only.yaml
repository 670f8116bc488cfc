# Right behaviour: required + readOnly binds responses only; required + writeOnly binds requests
# only, also behind $ref and inside arrays. (3.1 makes both keywords annotations; this is the
# 3.0 rule, which API authors still rely on.)
# Request valid:    {"payees":[{"label":"Mill","accountNo":"00112233"}]}
# Request invalid:  {"payees":[{"label":"Mill"}]} (accountNo is missing)
# Response valid:   {"payees":[{"payeeId":"py_1","label":"Mill"}]}
# Response invalid: {"payees":[{"label":"Mill"}]} (payeeId is missing)
# The request type does not ask for payeeId; neither the response type nor a mock has accountNo.
openapi: 3.1.0
info: { title: Payee batches, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /payee-batches:
    post:
      operationId: enrolPayees
      summary: Enrol payees
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/PayeeBatch" }
      responses:
        "201":
          description: Enrolled
          content:
            application/json:
              schema: { $ref: "#/components/schemas/PayeeBatch" }
        "400": { description: Rejected }
components:
  schemas:
    PayeeBatch:
      type: object
      required: [payees]
      properties:
        payees: { type: array, minItems: 1, items: { $ref: "#/components/schemas/Payee" } }
    Payee:
      type: object
      required: [payeeId, label, accountNo]
      properties:
        payeeId: { type: string, readOnly: true }
        label: { type: string }
        accountNo: { type: string, writeOnly: true }
