import { dataKindOf, type SequenceRule, type ServerEvent } from './sequences.js';

export interface Reading {
  /** The most characters that one item may have. */
  limit: number;
  /** Throws for text that is not JSON. */
  parse(text: string): unknown;
  /** Makes the error for a fault in the stream, such as `item 3 is not JSON`. It never quotes the item. */
  fail(fault: string): Error;
}

const SEPARATORS = { events: /\r\n?|\n/, lines: '\n', records: '\x1e' };
// Many streams of JSON events end with this in place of an item.
const END_MARK = '[DONE]';
const NOT_JSON = Symbol();

/** Gives each item as soon as its last byte has arrived, however the bytes are cut into chunks. */
export async function* readItems(
  chunks: AsyncIterable<Uint8Array>,
  rule: SequenceRule,
  { limit, parse, fail }: Reading,
): AsyncGenerator<unknown> {
  let count = 0;
  const tooLong = (): Error => fail(`item ${count + 1} is longer than ${limit} characters`);
  const tryParse = (text: string): unknown => {
    try {
      return parse(text);
    } catch {
      return NOT_JSON;
    }
  };
  const isWhole = (text: string): boolean => rule.format === 'records' && tryParse(text) !== NOT_JSON;
  const nextEvent = createEventReader(limit, tooLong);

  for await (const piece of split(chunks, SEPARATORS[rule.format], isWhole, limit, tooLong)) {
    const event = rule.format === 'events' ? nextEvent(piece) : undefined;
    if (rule.format === 'events' ? !event : !piece.trim()) continue;
    const text = event ? (event.data as string) : piece;
    const kind = event ? dataKindOf(rule, event.event) : 'json';
    const value = kind === 'text' ? NOT_JSON : tryParse(text);
    if (value === NOT_JSON && kind === 'json') {
      if (event && text.trim() === END_MARK) return;
      throw fail(`item ${count + 1} is not JSON`);
    }
    count++;
    yield event ? { ...event, data: value === NOT_JSON ? text : value } : value;
  }
}

/** The texts between separators. `isWhole` lets one that ends a line go before its separator has come. */
async function* split(
  chunks: AsyncIterable<Uint8Array>,
  separator: string | RegExp,
  isWhole: (text: string) => boolean,
  limit: number,
  tooLong: () => Error,
): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let pending = '';
  let endedInReturn = false;
  for await (const chunk of chunks) {
    const text = decoder.decode(chunk, { stream: true });
    if (!text) continue;
    // A CRLF may be cut in two.
    const pieces = text.slice(endedInReturn && text.startsWith('\n') ? 1 : 0).split(separator);
    endedInReturn = separator instanceof RegExp && text.endsWith('\r');
    for (const [at, piece] of pieces.entries()) {
      pending += piece;
      if (pending.length > limit) throw tooLong();
      if (at === pieces.length - 1 && !(piece.endsWith('\n') && isWhole(pending))) break;
      yield pending;
      pending = '';
    }
  }
  pending += decoder.decode();
  if (pending) yield pending;
}

/** Takes lines, and gives an event at the blank line that ends it. As in a browser, an unfinished one is dropped. */
function createEventReader(limit: number, tooLong: () => Error): (line: string) => ServerEvent | undefined {
  let fields: Omit<ServerEvent, 'data'> = {};
  let data: string | undefined;
  return (line) => {
    if (!line) {
      const event = data === undefined ? undefined : { ...fields, data };
      [fields, data] = [{}, undefined];
      return event;
    }
    const [, name, value = ''] = /^([^:]*):? ?(.*)$/s.exec(line) ?? [];
    if (name === 'data') data = data === undefined ? value : `${data}\n${value}`;
    else if (name === 'event' || (name === 'id' && !value.includes('\0'))) fields[name] = value;
    else if (name === 'retry' && /^\d{1,15}$/.test(value)) fields.retry = Number(value);
    if (data && data.length > limit) throw tooLong();
    return undefined;
  };
}
