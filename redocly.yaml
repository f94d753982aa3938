extends:
  - recommended-strict
rules:
  info-license: off
  operation-4xx-response: off # The health checks have none.
