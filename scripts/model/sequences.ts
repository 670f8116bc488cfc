import { essenceOf } from '../../templates/runtime/values/media-type.js';
import type { DataKind, SequenceRule } from '../../templates/runtime/values/sequences.js';
import { isStreamable } from '../../templates/runtime/values/streams.js';
import type { DocumentNode, Warn } from './node.js';
import { constantsOf, flatten, listOf, propertiesOf } from './schema-walk.js';
import type { Content, Document, Endpoint, Response, Schema, SchemaObject, Sequence } from './types.js';

const EVENT_FIELDS = ['data', 'event', 'id', 'retry'];
const TEXT: Schema = { type: 'string' };

interface EventVariant {
  /** Empty when it may have any name. */
  names: string[];
  isJson: boolean;
  data: Schema;
}

function formatOf(essence: string): Sequence['format'] | undefined {
  if (essence === 'text/event-stream') return 'events';
  if (/[/+]json-seq$/.test(essence)) return 'records';
  return /[/+](?:x-)?(?:ndjson|jsonl|json-?lines)$/.test(essence) ? 'lines' : undefined;
}

export function readSequence(mediaType: string, node: DocumentNode, warn: Warn): Sequence | undefined {
  const format = formatOf(essenceOf(mediaType));
  const declared = node.get('itemSchema');
  if (!format) {
    if (declared.exists) warn({ message: `itemSchema is not applied to ${mediaType}`, pointer: declared.pointer });
    return undefined;
  }
  const item = declared.exists ? (declared.value as Schema) : itemOfWhole(node.document, node.schema());
  if (format !== 'events') return { format, item, isOpenEnded: declared.exists };
  const variants = branchesOf(node.document, item).map((branch) => readVariant(node.document, branch));
  const schemas = variants.map(eventSchema);
  const only = schemas.length === 1 ? schemas[0] : undefined;
  return { format, data: dataKinds(variants), item: only ?? { anyOf: schemas }, isOpenEnded: true };
}

/** Before `itemSchema`, a document described a stream as its text, as a list of its items, or as one item. */
function itemOfWhole(document: Document, schema: Schema): Schema {
  const { type, items } = flatten(document, schema);
  if (type === 'array') return items ?? true;
  return type === 'string' ? true : schema;
}

/** A union of whole events, each with what they share. A union of payloads stays one schema. */
function branchesOf(document: Document, schema: Schema): Schema[] {
  const { oneOf, anyOf, properties } = flatten(document, schema);
  const members = [...listOf(oneOf), ...listOf(anyOf)].map((member) => ({ allOf: [{ properties }, member] }));
  const areEvents = members.length > 0 && members.every((member) => isWholeEvent(flatten(document, member)));
  return areEvents ? members : [schema];
}

/** Other schemas describe the data alone. */
function isWholeEvent(flat: SchemaObject): boolean {
  const names = propertiesOf(flat).map(([name]) => name);
  return (
    names.some((name) => name === 'data' || name === 'event') && names.every((name) => EVENT_FIELDS.includes(name))
  );
}

function readVariant(document: Document, schema: Schema): EventVariant {
  const flat = flatten(document, schema);
  const { data = true, event = true } = isWholeEvent(flat) ? (flat.properties ?? {}) : { data: schema };
  const names = constantsOf(flatten(document, event)).map(String);
  const { type, properties, items, oneOf, anyOf, contentMediaType, contentSchema } = flatten(document, data);
  if (contentSchema !== undefined || /[/+]json\b/.test(String(contentMediaType))) {
    return { names, isJson: true, data: (contentSchema as Schema | undefined) ?? true };
  }
  const isJson = type === undefined ? !!(properties ?? items ?? oneOf ?? anyOf) : type !== 'string';
  return { names, isJson, data: isJson || type ? data : TEXT };
}

function eventSchema({ names, data }: EventVariant): Schema {
  const event = names.length > 0 ? { type: 'string', enum: names } : TEXT;
  return {
    type: 'object',
    required: names.length > 0 && !names.includes('message') ? ['data', 'event'] : ['data'],
    properties: { data, event, id: TEXT, retry: { type: 'integer', minimum: 0, maximum: 10 ** 15 } },
  };
}

/** Beside JSON events with no declared name, one with a name, such as a `ping`, need not be JSON. */
function dataKinds(variants: EventVariant[]): Record<string, DataKind> {
  const kinds = new Map<string, DataKind>();
  for (const { names, isJson } of variants) {
    const kind = isJson ? 'json' : 'text';
    for (const name of names.length > 0 ? names : isJson ? ['message'] : ['message', '*']) {
      kinds.set(name, (kinds.get(name) ?? kind) === kind ? kind : 'either');
    }
  }
  return Object.fromEntries(kinds);
}

/** The part of a sequence that is needed at run time. */
export function sequenceRule(sequence: Sequence | undefined): SequenceRule | undefined {
  return sequence && { format: sequence.format, data: sequence.data };
}

export function payloadResponses({ responses }: Endpoint): Response[] {
  return responses.filter(({ success, status }) => success && !status.startsWith('3'));
}

/** The replies that a call hands over as a stream: those made of items, or else those of bytes or text. */
export function streamedContents(endpoint: Endpoint): Content[] {
  const contents = payloadResponses(endpoint).flatMap((response) => response.contents.filter(isStreamable));
  const sequences = contents.filter(({ sequence }) => sequence);
  return endpoint.method === 'HEAD' ? [] : sequences.length > 0 ? sequences : contents;
}

/** Whether a call gives a stream without being asked to. */
export function streamsByDefault(endpoint: Endpoint): boolean {
  const contents = payloadResponses(endpoint).flatMap((response) => response.contents);
  return streamedContents(endpoint).length > 0 && contents.every(({ sequence }) => sequence?.isOpenEnded);
}
