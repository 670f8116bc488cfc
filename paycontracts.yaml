# yaml-language-server: $schema=./paycontracts.schema.json
version: 1
title: Payment APIs
out: generated
apis:
  baynoy:
    spec: specs/baynoy/openapi.yaml
    rules: house
    emit: &outputs [client, fetch, validators, server, webhooks, schema, zod, query]
  bbpay: {spec: specs/bbpay/openapi.yaml, rules: house, emit: *outputs}
  cake-merchant: {spec: specs/cake-merchant/openapi.yaml, rules: house, emit: *outputs}
  inopay: {spec: specs/inopay/openapi.yaml, rules: house, emit: *outputs}
  paylony: {spec: specs/paylony/openapi.yaml, rules: house, emit: *outputs}
