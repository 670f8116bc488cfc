import { branchesOf, sampleOf } from '../../../conformance/inputs/sample.js';
import { flatten, propertiesOf, typesOf } from '../../../scripts/model/schema-walk.js';
import { compileCheck } from '../../../scripts/validators/compile-check.js';

const GROUPS = { path: 'path', query: 'query', header: 'headers', cookie: 'cookies' };

/**
 * A valid value with every optional property filled in, so that a round trip loses nothing unseen.
 * It is `undefined` where the schema leads back to itself or nothing fits.
 */
export function fullSample(api, schema, direction, enclosing = []) {
  const references = [schema, ...(schema.allOf ?? [])].flatMap(({ $ref }) => $ref ?? []);
  if (references.some((reference) => enclosing.includes(reference))) return undefined;
  const check = compileCheck(api, schema, direction);
  for (const value of candidates(api, flatten(api.document, schema), direction, [...enclosing, ...references])) {
    if (value !== undefined && !check(value)) return value;
  }
}

function* candidates(api, schema, direction, enclosing) {
  const { document } = api;
  const inner = (child) => fullSample(api, child, direction, enclosing);
  for (const branch of branchesOf(document, schema)) yield* candidates(api, branch, direction, enclosing);

  const types = typesOf(schema);
  if (types.includes('object')) {
    const hidden = direction === 'request' ? 'readOnly' : 'writeOnly';
    const declared = propertiesOf(schema).filter(([, property]) => !flatten(document, property)[hidden]);
    const undeclared = (schema.required ?? []).filter((name) => !Object.hasOwn(schema.properties ?? {}, name));
    const fields = [...declared, ...undeclared.map((name) => [name, {}])].map(([name, child]) => [name, inner(child)]);
    if (typeof schema.additionalProperties === 'object') fields.push(['extra', inner(schema.additionalProperties)]);
    yield Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  } else if (types.includes('array')) {
    const item = inner(schema.items ?? {});
    yield item === undefined ? [] : [item];
  }
  // The client masks what it sent under a secret name wherever an error repeats it, so replies use other words.
  if (direction === 'response' && types.includes('string')) yield 'reply';
  yield sampleOf(document, schema);
  // Published examples often break their own schemas.
  yield sampleOf(document, { ...schema, example: undefined, examples: undefined, default: undefined });
  yield null;
}

export function sampleBody(api, content, direction) {
  if (!content) return undefined;
  if (content.kind === 'binary') return Uint8Array.of(0, 255, 13, 10);
  return content.kind === 'text' ? 'Some text' : fullSample(api, content.schema, direction);
}

/** Every parameter of an operation, grouped as the client takes them. */
export function sampleParameters(api, operation) {
  const groups = {};
  for (const parameter of operation.parameters) {
    const group = GROUPS[parameter.in];
    groups[group] = { ...groups[group], [parameter.name]: fullSample(api, parameter.schema, 'request') };
  }
  return groups;
}
