import type { Api } from '../../scripts/model/types.js';
import type { RefusalKind } from '../../templates/runtime/conventions.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { type Exchange, succeeded } from '../http/read-reply.js';
import { Mismatch, Skip } from '../run/verdicts.js';

/** What is taken for each refusal when a spec has no `x-errors`, beside the kind's usual status. */
const ALSO_USUAL: Partial<Record<RefusalKind, number[]>> = {
  unauthenticated: [403],
  insufficientScope: [401],
  invalidRequest: [422],
  malformedBody: [415, 422],
  notFound: [400, 403, 410, 422],
  idempotencyKeyMissing: [422, 428],
  idempotencyKeyReused: [400, 422],
  unsupportedMediaType: [400, 422],
};

export function codeOf(api: Api, { json }: Pick<Exchange, 'json'>): string | undefined {
  const code = api.errorFields.code === undefined ? undefined : valueAt(json, api.errorFields.code);
  return typeof code === 'string' || typeof code === 'number' ? String(code) : undefined;
}

/** A reply with no code at all is judged by its status here; the check of error bodies reports the rest. */
export function isRefusal(api: Api, exchange: Exchange, ...kinds: RefusalKind[]): boolean {
  const found = codeOf(api, exchange);
  return kinds.some((kind) => {
    const { status, code, fieldCodes = {} } = api.errorShape.refusals[kind];
    if (!api.declaresErrors) return [status, ...(ALSO_USUAL[kind] ?? [])].includes(exchange.status);
    const codeFits = found === undefined || [code, ...Object.values(fieldCodes)].includes(found);
    return exchange.status === status && codeFits && !succeeded(exchange);
  });
}

export function describeRefusal(api: Api, kind: RefusalKind): string {
  const { status, code } = api.errorShape.refusals[kind];
  if (!api.declaresErrors) return `status ${[status, ...(ALSO_USUAL[kind] ?? [])].join(' or ')}`;
  return api.errorFields.code === undefined ? `status ${status}` : `status ${status} with code ${code}`;
}

export function expectRefusal(api: Api, exchange: Exchange, ...kinds: RefusalKind[]): void {
  if (isRefusal(api, exchange, ...kinds)) return;
  const mismatch = new Mismatch([...new Set(kinds.map((kind) => describeRefusal(api, kind)))].join(', or '), exchange);
  if (succeeded(exchange)) throw mismatch;
  // It did refuse, and only the way is in question.
  const cause = `Answers ${summaryOf(api, exchange)} where ${describeRefusal(api, kinds[0] ?? 'invalidRequest')} is due`;
  throw mismatch.given({ cause, restsOn: [`/x-errors/refusals/${kinds[0]}`] });
}

/** Fails on a server error or one of these refusals. Any other refusal has a reason of its own, and tells nothing. */
export function expectAccepted(api: Api, exchange: Exchange, ...kinds: RefusalKind[]): void {
  if (succeeded(exchange)) return;
  if (exchange.status >= 500 || isRefusal(api, exchange, ...kinds)) throw new Mismatch('a success', exchange);
  throw new Skip(`the request was refused for another reason (${summaryOf(api, exchange)})`);
}

export function summaryOf(api: Api, exchange: Exchange): string {
  const code = codeOf(api, exchange) ?? '';
  // The last word and any digits before it go too: the masker would not recognise a part of a secret or a card number.
  const shown = code.length > 60 ? code.slice(0, 60).replace(/[\d\s-]*\S*$/, '…') : code;
  return `${exchange.status} ${shown}`.trim();
}

export function detailsOf(api: Api, { json }: Exchange): unknown {
  return api.errorFields.details === undefined ? undefined : valueAt(json, api.errorFields.details);
}

/** The status, with the code where errors usually hold one. */
export function kindOfRefusal({ status, json }: Exchange): string {
  const codes = ['/code', '/error/code', '/type', '/error/type', '/error'].map((pointer) => valueAt(json, pointer));
  return `${status} ${codes.find((code) => typeof code === 'string' && !code.includes(' ')) ?? ''}`;
}
