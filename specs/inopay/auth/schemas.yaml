AccessTokenRequest:
  type: object
  description: Client credentials, and the scopes to ask for.
  x-evidence:
    level: documented
    source: The REST v1 reference.
    facts:
      /additionalProperties: {level: unconfirmed, source: An unknown field may be ignored.}
      /properties/client_id/minLength: {level: unconfirmed, source: Empty text may pass.}
      /properties/client_secret/minLength: {level: unconfirmed, source: Empty text may pass.}
  required: [grant_type, client_id, client_secret]
  additionalProperties: false
  properties:
    grant_type: {type: string, const: client_credentials, description: The only documented grant.}
    client_id: {type: string, minLength: 1, description: The client's id.}
    client_secret:
      type: string
      minLength: 1
      description: The client's secret, which starts with `sk_test_` or `sk_live_`.
      x-sensitive: true
    scope:
      type: string
      description: Scopes separated by spaces. Every example of Inopay's sends it; what a token gets without it is unknown.

AccessToken:
  type: object
  description: A short-lived bearer token.
  required: [access_token, token_type]
  properties:
    access_token: {type: string, description: 'Send it as `Authorization: Bearer <token>`.', x-sensitive: true}
    token_type: {type: string, description: The kind of token., examples: [Bearer]}
    expires_in: {type: integer, description: Seconds until the token expires., examples: [900]}
    scope: {type: string, description: 'The scopes granted, separated by spaces.'}
