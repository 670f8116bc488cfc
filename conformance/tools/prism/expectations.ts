import { bodyKind } from '../../../scripts/model/content.js';
import type { Api } from '../../../scripts/model/types.js';
import type { Pointer } from '../../../templates/runtime/conventions.js';
import { isJsonObject, stringifyJson } from '../../../templates/runtime/values/json.js';
import { toPointer, valueAt } from '../../../templates/runtime/values/pointer.js';
import { codeOf } from '../../checks/refusals.js';
import type { Draft } from '../../http/draft.js';
import { type Exchange, itemsOf, payloadOf, successFlags } from '../../http/read-reply.js';
import type { Choice } from '../../mock/choices.js';
import { objectionsTo } from '../../mock/violations.js';
import { Mismatch, Skip } from '../../run/verdicts.js';
import type { Outcome } from './caller.js';

const CLIENT_MASK = '***';

/** Fails unless the client sent a request, and Prism found nothing wrong with it. */
export function expectAccepted({ exchanges, error }: Outcome): Exchange {
  if (!exchanges[0]) throw new Mismatch('a request from the client', undefined, describeError(error));
  for (const exchange of exchanges) {
    const { request } = objectionsTo(exchange);
    const unread = request && unreadByPrism(exchange.draft);
    if (unread) throw new Skip(`Prism cannot read ${unread}, and says: ${request}`);
    if (request) throw new Mismatch('a request that Prism accepts', exchange, `Prism says: ${request}`);
  }
  return exchanges[0];
}

/** Prism decodes few of the ways to write a structure outside JSON, so its refusal of one proves nothing. */
function unreadByPrism({ operation, body, mediaType, ...parameters }: Draft): string | undefined {
  if (operation.parameters.some((each) => isJsonObject(parameters[each.in][each.name])))
    return 'an object in a parameter';
  const isForm = ['form', 'multipart'].includes(bodyKind(mediaType ?? ''));
  return isForm && hasMembers(body) && Object.values(body).some(hasMembers) ? 'a list or object in a form' : undefined;
}

/** The exchange, with the spec's own example as its body, so that no expected value has passed through Prism. */
export function expectServed(exchange: Exchange, choice: Choice): Exchange {
  const { status, content, example } = choice;
  const { response, failure } = objectionsTo(exchange);
  if (failure) throw new Skip(`Prism cannot give this reply (${failure})`);
  if (exchange.status !== status) throw new Skip(`Prism answered ${exchange.status} when asked for ${status}`);
  if (content?.kind === 'json' && exchange.json === undefined) throw new Skip('Prism has nothing to build a body from');
  if (example === undefined) return exchange;
  // Prism judges every JSON media type of a response by the schema of the first.
  const isMisjudged = content?.kind === 'json' && content !== choice.response.contents[0];
  if (response && !isMisjudged)
    throw new Mismatch('an example that fits its schema', exchange, `Prism says: ${response}`);
  const value = content?.examples[example];
  if (content?.kind === 'json') return { ...exchange, json: value };
  return typeof value === 'string' ? { ...exchange, text: value } : exchange;
}

export function expectResult(exchange: Exchange, { content }: Choice, { value, error }: Outcome): void {
  if (error) throw new Mismatch('a result', exchange, describeError(error));
  if (!content) {
    expectSame(exchange, 'no result', undefined, value);
  } else if (content.kind !== 'json') {
    const text = value instanceof Uint8Array ? new TextDecoder().decode(value) : value;
    expectSame(exchange, 'the body as it was sent', exchange.text, text);
  } else if (exchange.draft.operation.paging) {
    expectSame(exchange, "the page's payload", payloadOf(exchange), valueAt(value, '/data'));
    expectSame(exchange, "the page's items", itemsOf(exchange) ?? [], valueAt(value, '/items'));
  } else {
    expectSame(exchange, 'the payload', payloadOf(exchange), value);
  }
}

export function expectError(api: Api, exchange: Exchange, { error }: Outcome): void {
  const names = errorNames(api, exchange);
  if (!error || !names.includes(error.name))
    throw new Mismatch(`an ${names.join(' or ')}`, exchange, describeError(error));
  expectSame(exchange, "the reply's status in the error", exchange.status, error.status);
  expectSame(exchange, "the reply's code in the error", codeOf(api, exchange), error.code);

  const { requestId, details, message } = api.errorFields;
  const field = (pointer?: Pointer): unknown => (pointer === undefined ? undefined : valueAt(exchange.json, pointer));
  const cause = (error.name === 'ApiError' ? error : error.cause) as typeof error;
  const isMasked = (value: unknown): boolean => stringifyJson([value]).includes(CLIENT_MASK);
  if (typeof field(requestId) === 'string' && !isMasked(error.requestId))
    expectSame(exchange, "the reply's request id in the error", field(requestId), error.requestId);
  if (!isMasked(cause.details)) expectSame(exchange, "the reply's details in the error", field(details), cause.details);
  const words = field(message);
  // The client shortens a message, and puts it on one line.
  const start = typeof words === 'string' ? words.slice(0, 80).replace(/\p{Cc}.*/su, '') : '';
  if (!isMasked(error.message) && !error.message.includes(start))
    throw new Mismatch("the reply's message in the error", exchange, describeError(error));
}

/** A caller who is told that a write failed may send it again, so only a clear refusal may say so. */
function errorNames(api: Api, exchange: Exchange): string[] {
  const { status, draft } = exchange;
  const { writes, idempotency } = draft.operation;
  if (!writes) return ['ApiError'];
  const code = codeOf(api, exchange);
  const running = api.errorShape.refusals.idempotencyInProgress;
  const isOpen =
    status >= 500 ||
    status === 408 ||
    (status >= 300 && status < 400) ||
    successFlags(exchange).some(({ success }) => success) ||
    api.errorFields.uncertainCodes?.some((each) => each === code) ||
    (idempotency && code === running.code);
  if (isOpen) return ['OutcomeUnknownError'];
  const mayBeRunning = idempotency && code === undefined && status === running.status;
  return mayBeRunning || status === 499 ? ['ApiError', 'OutcomeUnknownError'] : ['ApiError'];
}

/** Neither value is shown, since the example is at the place reported and may hold a secret. */
export function expectSame(exchange: Exchange, what: string, expected: unknown, actual: unknown): void {
  const place = firstDifference(expected, actual, '');
  if (place === undefined) return;
  const found = valueAt(actual, place) === undefined ? 'nothing' : 'another value';
  throw new Mismatch(what, exchange, `the client gave ${found}${place && ` at ${place}`}`);
}

function firstDifference(expected: unknown, actual: unknown, place: Pointer): Pointer | undefined {
  if (expected === undefined || actual === undefined) return expected === actual ? undefined : place;
  if (stringifyJson(expected, { sortKeys: true }) === stringifyJson(actual, { sortKeys: true })) return undefined;
  const keys = [expected, actual].flatMap((value) => (hasMembers(value) ? Object.keys(value) : []));
  if (!hasMembers(expected) || !hasMembers(actual)) return place;
  for (const step of keys.map((key) => toPointer([key]))) {
    const inner = firstDifference(valueAt(expected, step), valueAt(actual, step), place + step);
    if (inner !== undefined) return inner;
  }
  return place;
}

function hasMembers(value: unknown): value is object {
  return Array.isArray(value) || isJsonObject(value);
}

export function describeError(error: Error | undefined): string {
  return error ? `${error.name}: ${error.message}` : 'the call succeeded';
}
