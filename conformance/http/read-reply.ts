import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Draft, RawRequest } from './draft.js';

/** A request with the reply that it got. */
export interface Exchange {
  draft: Draft;
  request: RawRequest;
  /** When it was sent, in Unix milliseconds on the target's clock. */
  time: number;
  status: number;
  headers: Headers;
  text: string;
  /** `undefined` when the text is not JSON. */
  json: unknown;
}

/** The success flags of the envelope that the body holds, each with whether it says success. */
export function successFlags({ draft, json }: Exchange): { pointer: string; value: unknown; success: boolean }[] {
  return Object.entries(draft.operation.envelope?.success ?? {})
    .map(([pointer, values]) => {
      const value = valueAt(json, pointer);
      return { pointer, value, success: values.some((allowed) => allowed === value) };
    })
    .filter(({ value }) => value !== undefined);
}

/** A redirect counts only where the operation documents it. */
export function succeeded(exchange: Exchange): boolean {
  const { status, draft } = exchange;
  if (status >= 300) return status < 400 && draft.operation.responses.some((each) => each.status === String(status));
  return successFlags(exchange).every((flag) => flag.success);
}

/** The body without its envelope. */
export function payloadOf({ draft, json }: Exchange): unknown {
  return valueAt(json, draft.operation.envelope?.data ?? '');
}

/** The items of a page, or `undefined` when the reply holds no list where the spec says. */
export function itemsOf(exchange: Exchange): unknown[] | undefined {
  const { paging } = exchange.draft.operation;
  const items = paging ? valueAt(exchange.json, paging.items) : payloadOf(exchange);
  return Array.isArray(items) ? items : undefined;
}

export function mediaTypeOf(headers: Headers): string {
  return (headers.get('content-type') ?? '').replace(/;.*/, '').trim().toLowerCase();
}
