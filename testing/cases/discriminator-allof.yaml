# Right behaviour: the tag's values are the mapping keys, never schema names; two keys may share
# a schema. No generated type is never, and testing via === "giro" narrows to GiroTender.
# Valid:   {"via":"debit","cents":500,"tail":"4821"}
# Valid:   {"via":"credit","cents":500,"tail":"4821"}
# Valid:   {"via":"giro","cents":500,"slip":"G-9"}
# Invalid: {"via":"PlasticTender","cents":500,"tail":"4821"}
# Invalid: {"via":"giro","cents":500,"tail":"4821"} (slip is missing)
# Invalid: {"via":"debit","tail":"4821"} (the inherited cents is missing)
openapi: 3.1.0
info: { title: Tenders, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /tenders:
    post:
      operationId: offerTender
      summary: Offer a tender
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Tender" }
      responses:
        "204": { description: Taken }
        "400": { description: Rejected }
components:
  schemas:
    Tender:
      oneOf:
        - $ref: "#/components/schemas/PlasticTender"
        - $ref: "#/components/schemas/GiroTender"
      discriminator:
        propertyName: via
        mapping:
          debit: "#/components/schemas/PlasticTender"
          credit: "#/components/schemas/PlasticTender"
          giro: "#/components/schemas/GiroTender"
    TenderCore:
      type: object
      required: [via, cents]
      properties: { via: { type: string }, cents: { type: integer } }
    PlasticTender:
      allOf:
        - $ref: "#/components/schemas/TenderCore"
        - type: object
          required: [tail]
          properties: { via: { type: string, enum: [debit, credit] }, tail: { type: string } }
    GiroTender:
      allOf:
        - $ref: "#/components/schemas/TenderCore"
        - type: object
          required: [slip]
          properties: { via: { type: string, const: giro }, slip: { type: string } }
