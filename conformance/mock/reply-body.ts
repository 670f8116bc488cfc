import { DocumentNode } from '../../scripts/model/node.js';
import { flatten } from '../../scripts/model/schema-walk.js';
import type { Api, ResponseContent, Sequence } from '../../scripts/model/types.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { writeItem } from '../../templates/runtime/values/sequences.js';
import { jsonOrNothing, type Reply } from '../http/transmit.js';
import { fitValue } from './fit-value.js';

/** `value` is set for JSON, which may yet be changed. */
export type Body = { value: unknown } | { raw: string | Uint8Array };

/** @param built What Prism made of the schema, if it could. */
export function replyBody(api: Api, content: ResponseContent, example: string | undefined, built?: Reply): Body {
  const { kind, schema, sequence } = content;
  const given = example === undefined ? undefined : content.examples[example];
  const { type, properties } = flatten(api.document, schema);
  const isText = [type ?? (properties ? 'object' : 'string')].flat().includes('string');
  if (kind === 'json') {
    // Many documents give a JSON example as its text.
    const wanted = typeof given === 'string' && !isText ? jsonOrNothing(given) : given;
    return { value: fitValue(api, schema, example === undefined ? built?.json : wanted) };
  }
  if (sequence) return { raw: typeof given === 'string' ? given : writeSequence(api, sequence, given) };
  const bytes = example === undefined ? bytesOfExample(api, content) : undefined;
  if (bytes) return { raw: bytes };
  // No schema is applied to bytes, or to a structure in another notation than JSON.
  if (kind !== 'text' || !isText) {
    const raw = typeof given === 'string' ? given : built?.text;
    return { raw: raw ?? stringifyJson(given ?? '') };
  }
  const value = fitValue(api, schema, given ?? (built?.text || undefined));
  return { raw: typeof value === 'string' ? value : stringifyJson(value) };
}

/** An example holds a list of items, or just one. */
function writeSequence(api: Api, sequence: Sequence, example: unknown): Uint8Array {
  const items = (Array.isArray(example) ? example : [example]).map((item) => {
    const isBareData = sequence.format === 'events' && item !== undefined && !(isJsonObject(item) && 'data' in item);
    return fitValue(api, sequence.item, isBareData ? { data: item } : item);
  });
  return Buffer.concat(items.map((item) => Buffer.from(writeItem(sequence, item))));
}

/** Bundling keeps a file that is not text as a `data:` URL. */
function bytesOfExample({ document }: Api, { pointer }: ResponseContent): Uint8Array | undefined {
  const examples = new DocumentNode(document, valueAt(document, pointer), pointer).get('examples').entries();
  const addresses = examples.map(([, example]) => example.resolved().text('externalValue') ?? '');
  const base64 = addresses.map((address) => /^data:[^,]*;base64,(.*)/.exec(address)?.[1]).find(Boolean);
  return base64 === undefined ? undefined : Buffer.from(base64, 'base64');
}
