import { isJsonObject } from '../../templates/runtime/values/json.js';
import { METHODS } from '../model/methods.js';

/** What a value in an OpenAPI document is. `data` is literal, so a `$ref` in it is only a key. */
export type Kind = ObjectKind | 'data' | 'extension' | 'plain' | { each: Kind };

export type ObjectKind =
  | 'root'
  | 'components'
  | 'paths'
  | 'pathItem'
  | 'operation'
  | 'parameter'
  | 'header'
  | 'requestBody'
  | 'responses'
  | 'response'
  | 'mediaType'
  | 'encoding'
  | 'example'
  | 'link'
  | 'callback'
  | 'securityScheme'
  | 'schema';

/** The section of `components` for each kind that a `$ref` may stand for. Any other `$ref` is copied in place. */
export const SECTIONS: Partial<Record<ObjectKind, string>> = {
  schema: 'schemas',
  response: 'responses',
  parameter: 'parameters',
  example: 'examples',
  requestBody: 'requestBodies',
  header: 'headers',
  securityScheme: 'securitySchemes',
  link: 'links',
  callback: 'callbacks',
};

/** Where Swagger 2 kept what a `$ref` may stand for. */
export const SWAGGER_SECTIONS: typeof SECTIONS = {
  schema: 'definitions',
  response: 'responses',
  parameter: 'parameters',
};

const each = (kind: Kind): Kind => ({ each: kind });
const all = (keys: string, kind: Kind): Record<string, Kind> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, kind]));
const described: Record<string, Kind> = { schema: 'schema', example: 'data', examples: each('example') };
const content = each('mediaType');

/** `*` stands for every other key that is not an extension. */
const FIELDS: Record<ObjectKind, Record<string, Kind>> = {
  root: {
    paths: 'paths',
    components: 'components',
    ...all('webhooks x-webhooks', each('pathItem')),
    ...all('definitions $defs', each('schema')),
    // Swagger 2 kept these at the root.
    parameters: each('parameter'),
    responses: each('response'),
  },
  components: {
    ...Object.fromEntries(Object.entries(SECTIONS).map(([kind, section]) => [section, each(kind as Kind)])),
    pathItems: each('pathItem'),
    mediaTypes: content,
  },
  paths: { '*': 'pathItem' },
  pathItem: {
    parameters: each('parameter'),
    ...all(METHODS.join(' '), 'operation'),
    additionalOperations: each('operation'),
  },
  operation: {
    parameters: each('parameter'),
    requestBody: 'requestBody',
    responses: 'responses',
    callbacks: each('callback'),
  },
  parameter: { ...described, content },
  header: { ...described, content },
  requestBody: { content },
  responses: { '*': 'response' },
  response: { content, headers: each('header'), links: each('link'), schema: 'schema' },
  mediaType: { ...described, itemSchema: 'schema', encoding: each('encoding') },
  encoding: { headers: each('header') },
  example: all('value dataValue', 'data'),
  link: all('parameters requestBody', 'data'),
  callback: { '*': 'pathItem' },
  securityScheme: {},
  schema: {
    ...all('properties patternProperties dependentSchemas $defs definitions', each('schema')),
    ...all('allOf anyOf oneOf prefixItems', each('schema')),
    ...all('items additionalItems contains unevaluatedItems not if then else contentSchema', 'schema'),
    ...all('additionalProperties unevaluatedProperties propertyNames', 'schema'),
    ...all('example examples default enum const discriminator', 'data'),
  },
};

export function isObjectKind(kind: Kind): kind is ObjectKind {
  return typeof kind === 'string' && Object.hasOwn(FIELDS, kind);
}

/** The kind of a member of `parent`, which is of the given kind. */
export function memberKind(kind: Kind, parent: unknown, key: string): Kind {
  if (typeof kind === 'object') return kind.each;
  if (!isObjectKind(kind)) return kind === 'plain' && key.startsWith('x-') ? 'extension' : kind;
  // Older JSON Schema wrote a tuple as a list under `items`.
  if (Array.isArray(parent)) return kind === 'schema' ? kind : 'plain';
  const fields = FIELDS[kind];
  if (Object.hasOwn(fields, key)) return fields[key] as Kind;
  return key.startsWith('x-') ? 'extension' : (fields['*'] ?? 'plain');
}

/** The kind of the value at these keys of a document. */
export function kindAt(document: object, keys: readonly string[]): Kind {
  let kind: Kind = 'root';
  let node: unknown = document;
  for (const key of keys) {
    kind = memberKind(kind, node, key);
    node = (node as Record<string, unknown> | undefined)?.[key];
  }
  return kind;
}

/** `keys` is reused during a walk, so copy it to keep it. */
export type Visitor = (node: Record<string, unknown>, kind: ObjectKind, keys: readonly string[]) => void;

/** Visits each OpenAPI object and schema of a bundle once, parents first. It follows no `$ref`. */
export function walkDocument(document: unknown, visit: Visitor): void {
  const keys: string[] = [];
  const walk = (node: unknown, kind: Kind): void => {
    if (typeof kind === 'string' && !isObjectKind(kind)) return;
    if (!Array.isArray(node) && !isJsonObject(node)) return;
    if (isObjectKind(kind) && !Array.isArray(node)) visit(node, kind, keys);
    for (const key of Object.keys(node)) {
      const member = (node as Record<string, unknown>)[key];
      if (typeof member !== 'object') continue;
      keys.push(key);
      walk(member, memberKind(kind, node, key));
      keys.pop();
    }
  };
  walk(document, 'root');
}
