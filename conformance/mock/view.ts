import { type Kind, memberKind } from '../../scripts/bundle/grammar.js';
import { refPointer } from '../../scripts/model/schema-walk.js';
import type { Api, Document } from '../../scripts/model/types.js';
import { isExactNumber } from '../../templates/runtime/values/decimal.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { pointerKeys, toPointer, valueAt } from '../../templates/runtime/values/pointer.js';

export interface PrismView {
  document: Document;
  /** The exact JSON of each example that the view had to change, by the JSON that Prism sends for it. */
  exactExamples: Map<string, string>;
}

// Prism would send their examples, which describe other bytes.
export const TRANSPORT_HEADER = /^(?:content-(?:length|encoding)|transfer-encoding|connection)$/i;

/** A copy of the bundle without what Prism gets wrong, or would reach out to the network for. */
export function prismView(api: Api): PrismView {
  const exactExamples = new Map<string, string>();
  const isFollowed = (ref: string, kind: Kind): boolean =>
    kind !== 'data' && ref.startsWith('#') && valueAt(api.document, refPointer(ref)) !== undefined;

  const copy = (value: unknown, kind: Kind): unknown => {
    if (isExactNumber(value)) return Number(String(value));
    if (!Array.isArray(value) && !isJsonObject(value)) return value;
    const entries = Object.entries(value).flatMap(([key, member]): [string, unknown][] => {
      if (isLeftOut(kind, key)) return [];
      // Prism loads every $ref that it sees, even one inside an example.
      if (key === '$ref' && typeof member === 'string' && !isFollowed(member, kind)) return [['$literal', member]];
      const inner = memberKind(kind, value, key);
      const copied = copy(member, inner);
      if (inner === 'data' && kind !== 'data') exactExamples.set(JSON.stringify(copied), stringifyJson(member));
      return [[key, copied]];
    });
    return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
  };

  const document = copy(api.document, 'root') as Document;
  nameJsonWildcards(api, document);
  return { document, exactExamples: new Map([...exactExamples].filter(([sent, exact]) => sent !== exact)) };
}

function isLeftOut(kind: Kind, key: string): boolean {
  if (typeof kind === 'object') return kind.each === 'header' && TRANSPORT_HEADER.test(key);
  // Prism refuses 19.99 under `multipleOf: 0.01`, and sends a request to the URL of each callback.
  return (kind === 'schema' && key === 'multipleOf') || (kind === 'operation' && key === 'callbacks');
}

/** The model reads a wildcard media type over a structured schema as JSON. Prism would call it text, and fail. */
function nameJsonWildcards({ operations }: Api, document: Document): void {
  const contents = operations.flatMap(({ responses }) => responses.flatMap((response) => response.contents));
  for (const { pointer, mediaType } of contents) {
    const keys = pointerKeys(pointer);
    const declared = keys.pop() as string;
    const content = valueAt(document, toPointer(keys));
    if (declared === mediaType || !isJsonObject(content)) continue;
    content[mediaType] ??= content[declared];
    delete content[declared];
  }
}
