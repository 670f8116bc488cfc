import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { schemaAt } from '../model/schema-walk.js';
import type { Api, Operation, Schema } from '../model/types.js';
import { suggestion } from '../support/messages.js';
import type { Report, Rules } from './rule.js';

/** The schemas, any one of which may declare a field, and what to call them. */
type Subject = [name: string, schemas: (Schema | undefined)[]];

/** Reports `field` unless the subject declares it. `place` is where the extension names it. */
type Expect = (place: string, field: string | undefined, subject: Subject) => void;

const PLACEHOLDERS: [template: string, allowed: string][] = [
  ['/x-envelope/body', '$data $status $now $requestId'],
  ['/x-errors/body', '$code $message $details $requestId $status $reason $path $now'],
  ['/x-errors/issue', '$field $rule $value $message'],
  ['/x-errors/issues', '$issues'],
];

/** Rules for any document, since an extension that names no field fails only when money is on its way. */
export const EXTENSION_RULES: Rules = {
  'extension-field-exists'(api, report) {
    const expect: Expect = (place, field, [name, schemas]) => {
      const declares = (schema?: Schema) =>
        schema !== undefined && schemaAt(api.document, schema, field ?? '') !== undefined;
      if (field !== undefined && !schemas.some(declares)) report(place, `${field} is not a field of ${name}`);
    };
    for (const operation of api.operations) {
      checkEnvelope(api, operation, expect);
      // A rule for many lists is applied only to those that have its fields.
      if (valueAt(api.document, `${operation.pointer}/x-pagination`)) checkPaging(operation, expect, report);
      checkLookup(api, operation, expect);
      checkInputSources(api, operation, expect, report);
    }
    checkKeyField(api, expect);
    checkErrors(api, expect);
    checkWebhooks(api, expect);
  },

  'extension-placeholder-known'({ document, operations, errorShape }, report) {
    const check = (pointer: string, allowed: string, value = valueAt(document, pointer)): void => {
      if (Array.isArray(value) || isJsonObject(value)) {
        for (const [key, member] of Object.entries(value)) check(pointer + toPointer([key]), allowed, member);
      } else if (typeof value === 'string' && /^\$[a-z]\w*$/i.test(value) && !allowed.split(' ').includes(value)) {
        report(
          pointer,
          `${value} stands for nothing here.${suggestion(value, allowed.split(' ')) || ` Use ${allowed}.`}`,
        );
      }
    };
    for (const [template, allowed] of PLACEHOLDERS) {
      for (const { pointer } of [{ pointer: '' }, ...operations]) check(pointer + template, allowed);
    }
    for (const kind of Object.keys(errorShape.refusals)) check(`/x-errors/refusals/${kind}/details`, '$scope');
  },
};

function jsonReplies({ responses }: Operation, success = true) {
  return responses
    .flatMap((each) => (each.success === success ? each.contents : []))
    .filter(({ kind }) => kind === 'json');
}

function replyOf(operation: Operation): Subject {
  return [`the reply of ${operation.name}`, jsonReplies(operation).map(({ schema }) => schema)];
}

function requestOf({ name, body }: Operation): Subject {
  return [`the request body of ${name}`, body?.contents.map(({ schema }) => schema) ?? []];
}

/** An item of a paged list, or else the unwrapped payload. */
function recordOf(operation: Operation): Subject {
  if (operation.paging) return [`an item of ${operation.name}`, [operation.itemSchema]];
  return [`the payload of ${operation.name}`, jsonReplies(operation).map(({ payload }) => payload)];
}

function checkEnvelope({ document }: Api, operation: Operation, expect: Expect): void {
  const { envelope, pointer } = operation;
  if (!envelope || jsonReplies(operation).length === 0) return;
  const place = valueAt(document, `${pointer}/x-envelope`) ? `${pointer}/x-envelope` : `${pointer}/responses`;
  for (const field of [envelope.data, ...Object.keys(envelope.success ?? {})]) expect(place, field, replyOf(operation));
}

function checkPaging(operation: Operation, expect: Expect, report: Report): void {
  const { paging, name, responses } = operation;
  if (!paging) return;
  const place = `${operation.pointer}/x-pagination`;
  const reply = replyOf(operation);
  expect(`${place}/items`, `${paging.items}/0`, reply);
  expect(`${place}/hasMore`, paging.hasMore, reply);
  expect(`${place}/id`, paging.id, recordOf(operation));
  expect(`${place}/order`, paging.order?.by, recordOf(operation));
  if (paging.style === 'page') expect(`${place}/pageCount`, paging.pageCount, reply);
  if (paging.style !== 'cursor') return;
  const { next } = paging;
  const headers = responses
    .flatMap((each) => (each.success ? each.headers : []))
    .map((each) => each.name.toLowerCase());
  if ('body' in next) expect(`${place}/next`, next.body, reply);
  else if ('url' in next) expect(`${place}/next`, next.url, reply);
  else if ('item' in next) expect(`${place}/next`, next.item, recordOf(operation));
  else if (!headers.includes(next.header.toLowerCase())) {
    report(`${place}/next`, `${next.header} is not a header of the reply of ${name}`);
  }
}

function checkLookup({ operations }: Api, operation: Operation, expect: Expect): void {
  const { safeRetry } = operation;
  if (safeRetry.strategy !== 'lookup') return;
  const place = `${operation.pointer}/x-safe-retry`;
  const record = recordOf(operations.find(({ name }) => name === safeRetry.operation) as Operation);
  expect(`${place}/reference`, safeRetry.reference, requestOf(operation));
  expect(`${place}/createdAt`, safeRetry.createdAt, record);
  for (const [sent, stored] of Object.entries(safeRetry.match)) {
    expect(place + toPointer(['match', sent]), sent, requestOf(operation));
    expect(place + toPointer(['match', sent]), stored, record);
  }
}

function checkInputSources({ operations }: Api, operation: Operation, expect: Expect, report: Report): void {
  for (const [index, source] of operation.inputSources.entries()) {
    const place = `${operation.pointer}/x-input-sources/${index}`;
    const from = operations.find(({ name }) => name === source.from) as Operation;
    if (source.in === 'body') expect(`${place}/name`, source.name, requestOf(operation));
    else if (!operation.parameters.some((each) => each.in === source.in && each.name === source.name)) {
      report(`${place}/name`, `${source.name} is not a ${source.in} parameter of ${operation.name}`);
    }
    for (const field of [source.pointer, ...Object.keys(source.where ?? {})]) expect(place, field, recordOf(from));
    if (source.example !== undefined && !Object.hasOwn(from.body?.contents[0]?.examples ?? {}, source.example)) {
      report(`${place}/example`, `${source.example} is not a request example of ${from.name}`);
    }
  }
}

function checkKeyField({ idempotency, operations }: Api, expect: Expect): void {
  const requests = operations.flatMap((operation) => requestOf(operation)[1]);
  expect('/x-idempotency/field', idempotency?.field, ['any request body', requests]);
}

function checkErrors({ operations, declaresErrors, errorFields, errorShape }: Api, expect: Expect): void {
  const failures = operations.flatMap((operation) => jsonReplies(operation, false)).map(({ schema }) => schema);
  if (!declaresErrors || failures.length === 0) return;
  for (const field of [errorFields.code, errorFields.message, errorFields.details, errorFields.requestId]) {
    expect(`/x-errors/body${field}`, field, ['any error response', failures]);
  }
  const requests: Subject = ['any request body', operations.flatMap((operation) => requestOf(operation)[1])];
  for (const [kind, { fieldCodes = {} }] of Object.entries(errorShape.refusals)) {
    for (const field of Object.keys(fieldCodes)) expect(`/x-errors/refusals/${kind}/fieldCodes`, field, requests);
  }
}

function checkWebhooks({ webhooks, webhookDelivery, webhookProof, document }: Api, expect: Expect): void {
  for (const { type, body, dedupe, pointer, isCallback } of webhooks) {
    // The root's rules were written for webhooks, and need not fit a callback.
    if (isCallback && !valueAt(document, `${pointer}/x-dedupe`)) continue;
    const event: Subject = [`the webhook ${type}`, [body?.contents[0]?.schema]];
    const dedupePlace = valueAt(document, `${pointer}/x-dedupe`) ? `${pointer}/x-dedupe` : '/x-webhook-delivery/dedupe';
    for (const field of dedupe) expect(dedupePlace, field, event);
    if (isCallback) continue;
    for (const field of Object.values(webhookDelivery.headers ?? {}))
      expect('/x-webhook-delivery/headers', field, event);
    expect('/x-webhook-delivery/type', webhookDelivery.type, event);
    if (webhookProof?.kind === 'hmac') expect('/x-webhook-proof/bodyTimestamp', webhookProof.bodyTimestamp, event);
  }
}
