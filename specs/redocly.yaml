# For a project with no redocly.yaml of its own. With `rules: house`, every warning counts as an error.
# The house rules are in scripts/lint/.
extends:
  - recommended
rules:
  # Three of the providers publish no licence, and we invent none. A licence that is given must still be complete.
  info-license: off
  # These three divide in binary, so they refuse 19.99 under multipleOf: 0.01. The house rules example-valid and
  # example-fields-declared judge the same examples on their decimal values.
  no-invalid-media-type-examples: off
  no-invalid-parameter-examples: off
  no-invalid-schema-examples: off
