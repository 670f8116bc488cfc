/** What an operation's method gives, which depends on the status and on the options `stream` and `redirect`. */
import { payloadResponses, streamedContents, streamsByDefault } from '../../scripts/model/sequences.js';
import type { Operation, Response } from '../../scripts/model/types.js';
import { union } from '../source-text.js';
import { statusType } from '../status-types.js';
import type { TypePrinter } from '../types/printer.js';
import { describeRedirects } from './describe-wire.js';

const CONDITIONS = /^if-(?:none-match|modified-since)$/i;

export interface Mode {
  stream?: boolean;
  redirect?: 'manual';
}

/** The options that change what an operation gives, those that say the most first. */
export function modesOf(operation: Operation): Mode[] {
  if (operation.paging) return [];
  const streams = streamedContents(operation).length > 0 ? [{ stream: !streamsByDefault(operation) }] : [];
  const manual = { redirect: 'manual' } as const;
  return describeRedirects(operation)
    ? [...streams.map((mode) => ({ ...mode, ...manual })), ...streams, manual]
    : streams;
}

/** A 304 answers only a condition, so it is left out of the type where the operation declares none. */
function redirectsIn(operation: Operation, mode: Mode): Response[] {
  const described = Object.entries(describeRedirects(operation) ?? {});
  const isConditional = operation.parameters.some((each) => each.in === 'header' && CONDITIONS.test(each.name));
  const expected = described.filter(
    ([status, { optIn }]) => mode.redirect || (!optIn && (status !== '304' || isConditional)),
  );
  const declared = (status: string): Response | undefined => operation.responses.find((each) => each.status === status);
  return [...new Set(expected.flatMap(([status]) => declared(status) ?? declared('3XX') ?? []))];
}

function dataTypes(printer: TypePrinter, operation: Operation, { status, contents }: Response, mode: Mode): string[] {
  const all = (mode.stream ?? streamsByDefault(operation)) ? streamedContents(operation) : [];
  const streamed = contents.filter((content) => all.includes(content));
  const items = streamed.flatMap(({ sequence }) => (sequence ? printer.type(sequence.item, 'response') : []));
  if (streamed.length > 0) return [items.length > 0 ? `C.ItemStream<${union(items, '')}>` : 'C.ByteStream'];
  const types = contents.map((content) => printer.content(content, 'response', content.payload));
  return types.length === 0 || status.startsWith('3') ? [...types, 'undefined'] : types;
}

export function resultType(printer: TypePrinter, operation: Operation, mode: Mode = {}): string {
  const payloads = payloadResponses(operation);
  const results = operation.paging ? payloads : [...payloads, ...redirectsIn(operation, mode)];
  const types = results.map((response) => dataTypes(printer, operation, response, mode));
  // Where the spec declares no 2xx, one may hold anything.
  const data = payloads.length > 0 ? union(types.flat(), '') : 'unknown';
  if (operation.paging) return `C.Pages<${printer.type(operation.itemSchema ?? true, 'response')}, ${data}>`;
  if (types.every((each) => union(each, '') === data)) return `C.Result<${data}>`;

  const statusOf = (response: Pick<Response, 'status'>): string => statusType(response, operation.responses, 'C', '2');
  const replies = results.map((each, at) => `C.StatusReply<${statusOf(each)}, ${union(types[at] ?? [], '')}>`);
  // Other statuses may be asked about, but add nothing to the data of a branch that has ruled the declared ones out.
  const isClosed = !payloads.some(({ status }) => !/^\d+$/.test(status));
  if (isClosed)
    replies.push(`C.StatusReply<${statusOf({ status: '2XX' })}, ${payloads.length > 0 ? 'never' : 'unknown'}>`);
  return `C.Result<${data}, ${replies.join(' | ')}>`;
}
