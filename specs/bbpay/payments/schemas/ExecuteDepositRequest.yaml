type: object
description: The customer's address and browser, which the checkout page would otherwise collect.
x-evidence:
  level: documented
  source: bbpay's API reference 1.0.46.
  facts:
    /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
required: [customerIp]
additionalProperties: false
properties:
  customerIp:
    type: string
    description: An IPv4 or IPv6 address.
    maxLength: 39
  ipCountryCode:
    type: string
    description: The country of that address.
    minLength: 2
    maxLength: 2
  customerUserAgent:
    type: string
    description: '`navigator.userAgent`.'
    maxLength: 512
  browserWindowWidth:
    type: integer
    description: '`document.body.clientWidth`, in pixels.'
  browserWindowHeight:
    type: integer
    description: '`document.body.clientHeight`, in pixels.'
  browserScreenWidth:
    type: integer
    description: '`screen.width`, in pixels.'
  browserScreenHeight:
    type: integer
    description: '`screen.height`, in pixels.'
  browserScreenColorDepth:
    type: integer
    description: '`screen.colorDepth`, in bits per pixel.'
  browserLanguage:
    type: string
    description: '`navigator.language`.'
    maxLength: 32
  browserJavaEnabled:
    type: boolean
    description: '`navigator.javaEnabled()`.'
  browserTimezoneOffset:
    type: integer
    description: '`new Date().getTimezoneOffset()`, in minutes.'
