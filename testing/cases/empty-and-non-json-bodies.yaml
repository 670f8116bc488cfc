# Right behaviour: the caller always learns the HTTP status; a JSON SyntaxError never escapes.
#   204, no body                                   -> success, no data
#   202, no body, chunked (no Content-Length)      -> success, no data
#   409 application/problem+json {"title":"Spent"} -> failure, status 409, parsed object
#   429 text/plain "slow down"                     -> failure, status 429, text "slow down"
#   502 text/html "<h1>Down</h1>" (undeclared)     -> failure, status 502, text kept
#   500, no body (undeclared)                      -> failure, status 500; never read as success
#   409 application/problem+json {"title":         -> failure, status 409 (body is cut short)
# The server sends no body bytes with 202 or 204.
openapi: 3.1.0
info: { title: Hold release, version: 1.0.0 }
servers: [{ url: "http://127.0.0.1:4010" }]
security: []
paths:
  /holds/{holdId}:
    delete:
      operationId: releaseHold
      summary: Release a hold
      parameters:
        - { name: holdId, in: path, required: true, schema: { type: string } }
      responses:
        "202": { description: Queued }
        "204": { description: Released }
        "409":
          description: Cannot be released
          content:
            application/problem+json:
              schema:
                type: object
                required: [title]
                properties:
                  title: { type: string }
        "429":
          description: Too many calls
          content:
            text/plain:
              schema: { type: string }
