import { isJsonObject } from '../../templates/runtime/values/json.js';
import { pointerKeys, valueAt } from '../../templates/runtime/values/pointer.js';
import type { Document } from '../model/types.js';
import { placeOf } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { type ObjectKind, walkDocument } from './grammar.js';

/** What OpenAPI 3.2 added that bears on calls and is not supported, with what happens in its place. */
const UNSUPPORTED: Partial<Record<ObjectKind, Record<string, string>>> = {
  root: { '/$self': 'references are relative to the file' },
  pathItem: { '/additionalOperations': 'these operations are left out' },
  mediaType: { '/itemEncoding': 'it is ignored', '/prefixEncoding': 'it is ignored' },
  encoding: { '/encoding': 'it is ignored', '/itemEncoding': 'it is ignored', '/prefixEncoding': 'it is ignored' },
  securityScheme: { '/flows/deviceAuthorization': 'give the client a token that you fetched yourself' },
  schema: { '/discriminator/defaultMapping': 'the union is checked without its discriminator' },
};

/** Puts the additions of OpenAPI 3.2 into the form that later stages read, and returns a warning for each of the rest. */
export function readVersion32(document: Document): Problem[] {
  const problems: Problem[] = [];
  if (!String(document.openapi).startsWith('3.2')) return problems;
  walkDocument(document, (node, kind) => {
    for (const [pointer, outcome] of Object.entries(UNSUPPORTED[kind] ?? {})) {
      if (valueAt(node, pointer) === undefined) continue;
      const keys = pointerKeys(pointer);
      const message = `${keys.at(-1)} of OpenAPI 3.2 is not supported: ${outcome}`;
      problems.push({ severity: 'warning', rule: 'unsupported', message, place: placeOf(node, keys[0]) });
    }
    // Without its default, the discriminator would refuse values that the document allows.
    if (kind === 'schema' && isJsonObject(node.discriminator) && 'defaultMapping' in node.discriminator) {
      delete node.discriminator;
    }
    if (kind === 'example' && 'dataValue' in node) {
      node.value = node.dataValue;
      for (const key of ['dataValue', 'serializedValue', 'externalValue']) delete node[key];
    }
  });
  return problems;
}
