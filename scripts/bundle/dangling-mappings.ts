import { isJsonObject } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import { placeOf } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { suggestion } from '../support/messages.js';
import { walkDocument } from './grammar.js';

type Node = Record<string, unknown>;

/** Removes each entry of a discriminator's mapping that leads to no schema, and returns a warning for it. */
export function dropDanglingMappings(document: Document): Problem[] {
  const problems: Problem[] = [];
  walkDocument(document, (schema, kind) => {
    const mapping = kind === 'schema' && valueAt(schema, '/discriminator/mapping');
    if (!isJsonObject(mapping)) return;
    const dangling = Object.entries(mapping).filter(([, ref]) => !leadsToSchema(document, ref));
    if (dangling.length === 0) return;
    // The entry may have been meant for a branch that now has no tag, and a guess would refuse valid values.
    const isWhole = mapsEveryBranch(schema, mapping);
    for (const [tag, ref] of dangling) {
      const outcome = isWhole ? 'it is left out' : 'the union is checked without its discriminator';
      const message = `The mapping of ${JSON.stringify(tag)} leads to no schema, so ${outcome}.${hint(document, ref)}`;
      problems.push({ severity: 'warning', rule: 'mapping-resolves', message, place: placeOf(mapping, tag) });
      delete mapping[tag];
    }
    if (!isWhole) delete schema.discriminator;
  });
  return problems;
}

function leadsToSchema(document: Document, ref: unknown): boolean {
  const target = typeof ref === 'string' && ref.startsWith('#/') ? valueAt(document, refPointer(ref)) : undefined;
  return isJsonObject(target) || typeof target === 'boolean';
}

function mapsEveryBranch(schema: Node, mapping: Node): boolean {
  const branches = [schema.oneOf ?? schema.anyOf ?? []].flat().filter(isJsonObject);
  return branches.every(({ $ref, type }) => type === 'null' || Object.values(mapping).includes($ref));
}

function hint(document: Document, ref: unknown): string {
  if (typeof ref !== 'string') return ' Quote the reference, or YAML takes # for a comment.';
  if (/^https?:/i.test(ref)) return ' A URL is fetched only with --allow-remote.';
  return suggestion(ref.split('/').at(-1) ?? '', Object.keys(valueAt(document, '/components/schemas') ?? {}));
}
