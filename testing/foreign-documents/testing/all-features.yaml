# An OpenAPI 3.0 document with none of our extensions, which uses what the published ones do not.
openapi: 3.0.3
info: { title: All features, version: 1.0.0 }
servers:
  - url: "http://127.0.0.1:{port}/{stage}/v1"
    variables:
      port: { default: "4010" }
      stage: { default: test, enum: [test, live] }
security: []
paths:
  /simple/{text}/{list}/{pairs}/{exploded}:
    get:
      operationId: simpleStyle
      parameters:
        - { name: text, in: path, required: true, schema: { type: string } }
        - { name: list, in: path, required: true, schema: &list { type: array, items: { type: string } } }
        - { name: pairs, in: path, required: true, schema: &range { $ref: "#/components/schemas/Range" } }
        - { name: exploded, in: path, required: true, explode: true, schema: *range }
      responses: &done { "204": { description: Done } }
  /label/{text}/{list}/{spread}/{pairs}/{exploded}:
    get:
      operationId: labelStyle
      parameters:
        - { name: text, in: path, required: true, style: label, schema: { type: string } }
        - { name: list, in: path, required: true, style: label, schema: *list }
        - { name: spread, in: path, required: true, style: label, explode: true, schema: *list }
        - { name: pairs, in: path, required: true, style: label, schema: *range }
        - { name: exploded, in: path, required: true, style: label, explode: true, schema: *range }
      responses: *done
  /matrix/{text}/{list}/{spread}/{pairs}/{exploded}:
    get:
      operationId: matrixStyle
      parameters:
        - { name: text, in: path, required: true, style: matrix, schema: { type: string } }
        - { name: list, in: path, required: true, style: matrix, schema: *list }
        - { name: spread, in: path, required: true, style: matrix, explode: true, schema: *list }
        - { name: pairs, in: path, required: true, style: matrix, schema: *range }
        - { name: exploded, in: path, required: true, style: matrix, explode: true, schema: *range }
      responses: *done
  /form:
    get:
      operationId: formStyle
      parameters:
        - { name: text, in: query, schema: { type: string } }
        - { name: list, in: query, explode: false, schema: *list }
        - { name: spread, in: query, schema: *list }
        - { name: pairs, in: query, explode: false, schema: *range }
        - { name: exploded, in: query, schema: *range }
      responses: *done
  /delimited:
    get:
      operationId: delimitedStyles
      parameters:
        - { name: spaced, in: query, style: spaceDelimited, schema: *list }
        - { name: piped, in: query, style: pipeDelimited, schema: *list }
        - { name: spacedPairs, in: query, style: spaceDelimited, schema: *range }
        - { name: pipedPairs, in: query, style: pipeDelimited, schema: *range }
      responses: *done
  /special:
    get:
      operationId: specialQueries
      parameters:
        - { name: deep, in: query, style: deepObject, explode: true, schema: *range }
        - { name: json, in: query, content: { application/json: { schema: *range } } }
        - { name: reserved, in: query, allowReserved: true, schema: { type: string } }
        - { name: flag, in: query, schema: { type: boolean } }
        - { name: serial, in: query, schema: { type: integer, format: int64 } }
      responses: *done
  /headers:
    get:
      operationId: headerStyle
      parameters:
        - { name: X-Text, in: header, schema: { type: string } }
        - { name: X-List, in: header, schema: *list }
        - { name: X-Pairs, in: header, schema: *range }
        - { name: X-Exploded, in: header, explode: true, schema: *range }
      responses: *done
  /cookies:
    get:
      operationId: cookieStyle
      parameters:
        - { name: text, in: cookie, schema: { type: string } }
        - { name: list, in: cookie, explode: false, schema: *list }
        - { name: pairs, in: cookie, explode: false, schema: *range }
      responses: *done
  /reports/{year}-{month}.{extension}:
    get:
      operationId: readReport
      parameters:
        - { name: year, in: path, required: true, schema: { type: integer } }
        - { name: month, in: path, required: true, schema: { type: integer } }
        - { name: extension, in: path, required: true, schema: { type: string, enum: [csv] } }
      responses:
        "200": { description: The report, content: { text/csv: { schema: { type: string } } } }
  /charges:
    post:
      operationId: createCharge
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [amount]
              additionalProperties: false
              properties:
                amount: { type: number, multipleOf: 0.01 }
                note: { type: string }
                capture: { type: boolean }
                tags: *list
                codes: *list
                limits: *range
            encoding:
              codes: { style: form, explode: false }
              limits: { style: deepObject, explode: true }
      responses:
        "201": { description: Made, content: &rangeBody { application/json: { schema: *range } } }
        "409": &problem
          description: Refused
          content:
            application/problem+json:
              schema: { type: object, required: [title], properties: { title: { type: string } } }
        4XX: *problem
        default: { description: Broken, content: { text/plain: { schema: { type: string } } } }
  /evidence:
    post:
      operationId: uploadEvidence
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [receipt]
              properties:
                receipt: &file { type: string, format: binary }
                photos: { type: array, items: *file }
                pages: { type: integer }
                note: { type: string }
                limits: *range
      responses: *done
  /logo:
    put:
      operationId: replaceLogo
      requestBody: { required: true, content: &png { image/png: { schema: *file } } }
      responses:
        "200": { description: The same image, content: *png }
  /accounts/{accountId}:
    parameters:
      - { name: accountId, in: path, required: true, schema: { type: string } }
    get:
      responses:
        default:
          {
            description: The account,
            content: &account { application/json: { schema: { $ref: "#/components/schemas/Account" } } },
          }
    put:
      requestBody: { required: true, content: *account }
      responses:
        2XX: { description: The account, content: *account }
  /secured/basic:
    get: { operationId: withBasic, security: [{ basic: [] }], responses: *done }
  /secured/query:
    get: { operationId: withQueryKey, security: [{ queryKey: [] }], responses: *done }
  /secured/cookie:
    get:
      operationId: withCookieKey
      security: [{ cookieKey: [] }]
      parameters:
        - { name: theme, in: cookie, schema: { type: string } }
      responses: *done
  /secured/oauth:
    get: { operationId: withOAuth, security: [{ oauth: ["charges:read"] }], responses: *done }
components:
  schemas:
    Range:
      type: object
      additionalProperties: false
      properties: { min: { type: integer }, unit: { type: string } }
    Account:
      type: object
      required: [name]
      properties:
        name: { type: string }
        closedAt: { type: string, format: date-time, nullable: true }
        share: { type: number, minimum: 0, exclusiveMinimum: true }
        children: { type: array, items: { $ref: "#/components/schemas/Account" } }
        owner: { $ref: "#/components/schemas/Owner" }
    Owner:
      type: object
      properties:
        mainAccount: { $ref: "#/components/schemas/Account" }
  securitySchemes:
    basic: { type: http, scheme: basic }
    queryKey: { type: apiKey, in: query, name: api_key }
    cookieKey: { type: apiKey, in: cookie, name: session }
    oauth:
      type: oauth2
      flows:
        clientCredentials:
          tokenUrl: "http://127.0.0.1:4011/token"
          scopes: { "charges:read": Read charges }
