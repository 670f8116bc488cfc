/** Bodies that are a sequence of items: server-sent events, JSON lines and JSON text sequences (RFC 7464). */
import { isJsonObject, stringifyJson } from './json.js';
import { own } from './pointer.js';

/** `either` is JSON if it parses, and otherwise text. */
export type DataKind = 'json' | 'text' | 'either';

export interface SequenceRule {
  format: 'events' | 'lines' | 'records';
  /** What an event's data is, by the event's name or `*`. `either` for any other. */
  data?: Record<string, DataKind>;
}

/** An event has only the fields that were sent with it. */
export interface ServerEvent {
  data: unknown;
  event?: string;
  id?: string;
  retry?: number;
}

export function dataKindOf({ data }: SequenceRule, event: string | undefined): DataKind {
  return own(data, event || 'message') ?? data?.['*'] ?? 'either';
}

/** One item as it is sent. Bytes are taken to be written already, and so is text with a line end among events. */
export function writeItem(rule: SequenceRule, item: unknown): string | Uint8Array {
  if (item instanceof Uint8Array) return item;
  if (item === undefined) throw new TypeError('an item of a stream is undefined');
  if (rule.format !== 'events') return `${rule.format === 'records' ? '\x1e' : ''}${stringifyJson(item)}\n`;
  if (typeof item === 'string' && item.endsWith('\n')) return item;
  if (!isJsonObject(item) || item['data'] === undefined) throw new TypeError('an event must be an object with data');

  const { data, event, id, retry } = item as unknown as ServerEvent;
  const fields = Object.entries({ event, id, retry }).filter(([, value]) => value !== undefined);
  const broken = fields.find(([, value]) => /[\r\n\0]/.test(String(value)));
  if (broken) throw new TypeError(`an event's ${broken[0]} must be one line`);
  const text = typeof data === 'string' && dataKindOf(rule, event) !== 'json' ? data : stringifyJson(data);
  if (text.includes('\r')) throw new TypeError("an event's data cannot hold a carriage return");
  const lines = [...fields, ...text.split('\n').map((line) => ['data', line])];
  return `${lines.map(([name, value]) => `${name}: ${value}\n`).join('')}\n`;
}
