import { isJsonObject } from '../../templates/runtime/values/json.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';
import { walkDocument } from '../bundle/grammar.js';
import { bodyKind } from '../model/content.js';
import { DocumentNode } from '../model/node.js';
import { flatten, listOf, schemaAt } from '../model/schema-walk.js';
import type { Content, Direction, Document, Schema } from '../model/types.js';
import { compileCheck } from '../validators/compile-check.js';
import type { Rules } from './rule.js';

interface Example {
  value: unknown;
  pointer: string;
  schema: Schema;
  /** It must be valid in one of these. */
  directions: Direction[];
}

/** Rules for any document. */
export const EXAMPLE_RULES: Rules = {
  'example-valid'(api, report) {
    for (const { value, pointer, schema, directions } of findExamples(api.document)) {
      const [first, ...others] = directions as [Direction, ...Direction[]];
      const issues = compileCheck(api, schema, first)(value);
      if (!issues || others.some((direction) => !compileCheck(api, schema, direction)(value))) continue;
      for (const { path, message } of issues) {
        report(pointer + toPointer(path), `The example breaks its schema: ${path.join('.') || 'the value'} ${message}`);
      }
    }
  },
};

export const HOUSE_EXAMPLE_RULES: Rules = {
  'example-fields-declared'({ document }, report) {
    for (const { value, pointer, schema } of findExamples(document)) {
      for (const field of undeclaredFields(document, schema, value, pointer)) {
        report(field, 'The example has a field that its schema does not declare');
      }
    }
  },

  'example-given'({ operations, webhooks }, report) {
    const successes = operations.flatMap(({ responses }) => responses.filter(({ success }) => success));
    const bodies = [...operations, ...webhooks].flatMap(({ body }) => body ?? []);
    const contents = [...bodies, ...successes].flatMap((each): Content[] => each.contents);
    for (const { kind, examples, pointer } of contents) {
      if ((kind === 'json' || kind === 'form') && Object.keys(examples).length === 0)
        report(pointer, 'An example is missing');
    }
  },

  'page-examples-given'({ operations }, report) {
    for (const { name, paging, responses } of operations) {
      const content = responses.find(({ success }) => success)?.contents[0];
      if (!paging || paging.style === 'capped' || !content) continue;
      for (const example of ['firstPage', 'lastPage'].filter((each) => !Object.hasOwn(content.examples, each))) {
        report(content.pointer, `${name} pages, so it needs an example named ${example}`);
      }
    }
  },
};

function findExamples(document: Document): Example[] {
  const examples: Example[] = [];
  walkDocument(document, (value, kind, keys) => {
    if (!('example' in value || 'examples' in value)) return;
    const node = new DocumentNode(document, value, toPointer(keys));
    const isBody = kind === 'mediaType' && bodyKind(keys.at(-1) ?? '') !== 'binary';
    if (kind !== 'schema' && kind !== 'parameter' && kind !== 'header' && !isBody) return;
    const named = node.get('examples');
    const listed = kind === 'schema' ? named.items() : named.entries().map(([, each]) => each.resolved().get('value'));
    const schema = kind === 'schema' ? value : node.schema();
    const directions: Direction[] = kind === 'schema' ? ['response', 'request'] : [directionAt(keys)];
    for (const { value: example, pointer } of [node.get('example'), ...listed]) {
      if (example !== undefined) examples.push({ value: example, pointer, schema, directions });
    }
  });
  return examples;
}

/** A webhook's body comes from the provider, as a response does. */
function directionAt(keys: readonly string[]): Direction {
  return keys[0] === 'webhooks' || keys.includes('responses') ? 'response' : 'request';
}

/** A misspelt optional field is valid JSON Schema, so it takes a rule of its own. */
function undeclaredFields(document: Document, schema: Schema, value: unknown, pointer: string): string[] {
  if (!Array.isArray(value) && !isJsonObject(value)) return [];
  return Object.entries(value).flatMap(([key, member]) => {
    const step = toPointer([key]);
    const declared = schemaAt(document, schema, step);
    if (declared !== undefined) return undeclaredFields(document, declared, member, pointer + step);
    return Array.isArray(value) || isOpen(document, schema) ? [] : [pointer + step];
  });
}

/** Whether a schema lists no properties, or says in so many words that there may be others. */
function isOpen(document: Document, schema: Schema, seen = new Set<Schema>()): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  const flat = flatten(document, schema);
  if (flat.additionalProperties || flat.patternProperties || flat.unevaluatedProperties) return true;
  const branches = [...listOf(flat.oneOf), ...listOf(flat.anyOf)];
  if (flat.properties || (flat.type !== undefined && ![flat.type].flat().includes('object'))) return false;
  return branches.length === 0 || branches.some((branch) => isOpen(document, branch, seen));
}
