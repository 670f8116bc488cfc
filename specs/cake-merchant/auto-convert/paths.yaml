autoSwap:
  put:
    operationId: configureAutoConvert
    summary: Configure auto-convert
    tags: [Auto-convert]
    security: [{jwt: []}]
    description: While this is on, every confirmed charge starts a swap into `currency`, paid to `address`.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-destructive: true
    requestBody:
      required: true
      content:
        application/json:
          schema: {$ref: './schemas.yaml#/ConfigureAutoConvertRequest'}
          examples:
            enable:
              summary: Convert to USDT on Tron
              value: {enabled: true, currency: usdttrc20, address: TFakeAddress1111111111111111111111}
            disable:
              summary: Turn it off
              value: {enabled: false}
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}

clearAddress:
  delete:
    operationId: clearAutoConvertAddress
    summary: Clear the auto-convert address
    tags: [Auto-convert]
    security: [{jwt: []}]
    description: Removes the destination address, which turns auto-convert off and keeps its other settings.
    x-evidence: {level: documented, source: The API reference gives the request but does not show the reply.}
    x-destructive: true
    responses:
      '200': {$ref: '../shared/responses.yaml#/Acknowledged'}
      '400': {$ref: '../shared/responses.yaml#/BadRequest'}
      '401': {$ref: '../shared/responses.yaml#/Unauthorized'}
      '403': {$ref: '../shared/responses.yaml#/Forbidden'}
      '429': {$ref: '../shared/responses.yaml#/RateLimited'}
      '500': {$ref: '../shared/responses.yaml#/ServerError'}
      default: {$ref: '../shared/responses.yaml#/OtherError'}
