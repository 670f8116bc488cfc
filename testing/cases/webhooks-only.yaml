# Right behaviour: a 3.1 document with webhooks and no paths is valid. Generation succeeds and
# gives a payload type and a validator per webhook. "remit.landed" is a name, not a URL: no
# client method calls it.
# Valid:   {"remitId":"rm_7","cents":1200}
# Invalid: {"remitId":"rm_7","cents":"1200"}
# Invalid: {"cents":1200}
# A delivery without the Notice-Seal header is rejected.
# The receiver can get at the exact bytes: for the body { "cents": 1200.0, "remitId": "rm_7" }
# a signature check sees those spaces, that key order and "1200.0", not re-serialised JSON.
openapi: 3.1.0
info: { title: Remittance notices, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
webhooks:
  remit.landed:
    post:
      operationId: onRemitLanded
      summary: A remittance has landed
      parameters:
        - name: Notice-Seal
          in: header
          required: true
          description: Hex HMAC-SHA256 of the body bytes.
          schema: { type: string, pattern: "^[0-9a-f]{64}$" }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/RemitLanded" }
      responses:
        "204": { description: Received }
        "400": { description: Rejected }
components:
  schemas:
    RemitLanded:
      type: object
      required: [remitId, cents]
      properties:
        remitId: { type: string }
        cents: { type: integer }
