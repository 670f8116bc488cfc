# Right behaviour: list entries are alternatives (OR, in any order); schemes inside one entry
# are all needed (AND); an operation's list replaces the top-level one.
# GET /float  bearer token alone -> 200      Shop-Id and Shop-Key together -> 200
#             Shop-Id alone -> 401           Shop-Key alone -> 401         nothing -> 401
# GET /tariff nothing -> 200                 bearer token -> 200
# GET /pulse  nothing -> 200, and a client holding credentials sends none.
# A client given only the two shop values sends both headers and no Authorization header.
openapi: 3.1.0
info: { title: Float access, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security:
  - { shopId: [], shopKey: [] }
  - clerkToken: []
paths:
  /float:
    get:
      operationId: readFloat
      summary: Read the cash float
      responses:
        "200":
          description: Float in cents
          content: { application/json: { schema: { type: integer } } }
        "401": { description: Not signed in }
  /tariff:
    get:
      operationId: readTariff
      summary: Read the tariff, signed in or not
      security: [{}, { clerkToken: [] }]
      responses:
        "200":
          description: Tariff name
          content: { application/json: { schema: { type: string } } }
  /pulse:
    get:
      operationId: readPulse
      summary: Check the service is up
      security: []
      responses:
        "200": { description: Up }
components:
  securitySchemes:
    shopId: { type: apiKey, in: header, name: Shop-Id }
    shopKey: { type: apiKey, in: header, name: Shop-Key }
    clerkToken: { type: http, scheme: bearer }
