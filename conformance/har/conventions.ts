import { listOf } from '../../scripts/model/schema-walk.js';
import { equalityKey } from '../../templates/runtime/validation/values.js';
import { MASK } from '../../templates/runtime/values/mask.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Inspector } from './inspect-value.js';
import type { Judged } from './judge-exchange.js';
import type { Notes } from './ledger.js';

/** The refusals that a status names beyond doubt. */
const REFUSAL_BY_STATUS: Record<number, string> = {
  401: 'unauthenticated',
  404: 'notFound',
  405: 'methodNotAllowed',
  413: 'bodyTooLarge',
  415: 'unsupportedMediaType',
  429: 'rateLimited',
  500: 'internal',
  503: 'unavailable',
};

/** Tests the guesses in a spec's extensions that a recording can settle. It must be given the exchanges in order. */
export function conventionTester({ api, censor }: Inspector): (judged: Judged, notes: Notes) => void {
  const errors = [
    ...Object.values(api.errorShape.refusals),
    ...listOf(api.document['x-error-codes'] as { code?: string }[]),
  ];
  const knownCodes = new Set(errors.flatMap(({ code }) => (code === undefined ? [] : String(code))));
  const bodiesByKey = new Map<string, string>();
  return ({ entry, operation, json, succeeded, isFaulty }, notes) => {
    const test = (fact: string, holds: boolean, otherwise: () => string): void => {
      if (holds) notes.agrees(fact);
      else if (notes.guessAt(fact)) notes.contradicts(fact, otherwise());
    };

    const { paging, idempotency, pointer } = operation;
    if (paging && succeeded && json !== undefined) {
      const items = valueAt(json, paging.items);
      test(`${pointer}/x-pagination/items`, Array.isArray(items), () => `the reply is ${censor.shape(json)}`);
      const limit = Number(paging.limitParam && entry.url.searchParams.get(paging.limitParam));
      if (Array.isArray(items) && limit > 0 && items.length >= limit)
        test(
          `${pointer}/x-pagination/limitParam`,
          items.length === limit,
          () => 'the page is longer than was asked for',
        );
    }

    const kind = isFaulty && [400, 422].includes(entry.status) ? 'invalidRequest' : REFUSAL_BY_STATUS[entry.status];
    const refusal = Object.entries(api.errorShape.refusals).find(([name]) => name === kind)?.[1];
    if (refusal && api.declaresErrors && json !== undefined && api.errorFields.code) {
      const code = String(valueAt(json, api.errorFields.code));
      const isSameCode = code === String(refusal.code);
      const what = (): string =>
        `the ${entry.status} reply has ${isSameCode ? 'the code, but not the status' : 'another code'}`;
      // Another code that the spec knows belongs to another error with the same status.
      if (isSameCode || !knownCodes.has(code))
        test(`/x-errors/refusals/${kind}`, isSameCode && refusal.status === entry.status, what);
    }

    const key = idempotency?.header && entry.request.headers.get(idempotency.header.toLowerCase());
    const sent = entry.request.body();
    if (!key || key.includes(MASK) || typeof sent !== 'object') return;
    const first = bodiesByKey.get(`${entry.path} ${key}`);
    const body = equalityKey(sent.json);
    if (first === undefined && succeeded) bodiesByKey.set(`${entry.path} ${key}`, body);
    const isAnswered = succeeded || (!isFaulty && [400, 409, 422].includes(entry.status));
    if (first !== undefined && first !== body && isAnswered)
      test('/x-idempotency/compare', !succeeded, () => 'a key that came again with another body was not refused');
  };
}
