# Right behaviour: a path value stays one segment. The client encodes it once, the server
# splits the path first and then decodes once, and the handler sees the original value.
#   billRef "B/2031/07"  -> GET /bills/B%2F2031%2F07/state
#   billRef "a b?c#d"    -> GET /bills/a%20b%3Fc%23d/state
#   billRef "50%25"      -> GET /bills/50%2525/state
#   billRef "café"       -> GET /bills/caf%C3%A9/state
# GET /bills/a+b/state gives the handler "a+b", not "a b".
# GET /bills/%E0%A4/state (bad UTF-8) is a 4xx, not a 500.
# An empty billRef is refused by the client; it never sends /bills//state.
openapi: 3.1.0
info: { title: Bill lookup, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /bills/{billRef}/state:
    get:
      operationId: readBillState
      summary: Read the state of a bill
      parameters:
        - { name: billRef, in: path, required: true, schema: { type: string, minLength: 1 } }
      responses:
        "200":
          description: The state
          content:
            application/json:
              schema:
                type: object
                required: [billRef, settled]
                properties:
                  billRef: { type: string }
                  settled: { type: boolean }
        "400": { description: Rejected }
