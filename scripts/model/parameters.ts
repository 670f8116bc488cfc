import type { ParameterLocation } from '../../templates/runtime/conventions.js';
import { bodyKind, readExamples } from './content.js';
import type { DocumentNode, Warn } from './node.js';
import { flatten, listOf } from './schema-walk.js';
import { readStyle, STYLES } from './styles.js';
import type { Parameter } from './types.js';

export const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

// OpenAPI gives these headers to the body and the security schemes.
const IGNORED_HEADERS = new Set(['accept', 'content-type', 'authorization']);

/** An operation's parameters after its path's, which they replace. */
export function readParameters(owners: DocumentNode[], managedHeaders: string[], warn: Warn): Parameter[] {
  const byIdentity = new Map<string, Parameter>();
  for (const node of owners.flatMap((owner) => owner.get('parameters').items())) {
    const parameter = readParameter(node.resolved(), warn);
    if (!parameter) continue;
    const isHeader = parameter.in === 'header';
    const name = isHeader ? parameter.name.toLowerCase() : parameter.name;
    parameter.managed = isHeader && managedHeaders.some((header) => header.toLowerCase() === name);
    byIdentity.set(`${parameter.in} ${name}`, parameter);
  }
  return [...byIdentity.values()];
}

function readParameter(node: DocumentNode, warn: Warn): Parameter | undefined {
  const { pointer } = node;
  const name = node.text('name');
  const location = node.text('in') as ParameterLocation;
  const skip = (reason: string): undefined => void warn({ message: `A parameter is left out: ${reason}`, pointer });
  if (!name) return skip('it has no name');
  if (!Object.hasOwn(STYLES, location)) return skip('"in" must be path, query, header or cookie');
  if (location === 'header' && IGNORED_HEADERS.has(name.toLowerCase())) {
    return skip('OpenAPI ignores header parameters named Accept, Content-Type and Authorization');
  }
  if ((location === 'header' || location === 'cookie') && !HEADER_NAME.test(name)) {
    return skip(`HTTP does not allow its name for a ${location}`);
  }

  const [mediaType, content] = node.get('content').entries()[0] ?? [];
  const schema = (content ?? node).schema();
  const flat = flatten(node.document, schema);
  return {
    name,
    in: location,
    required: location === 'path' || node.flag('required') === true,
    ...readStyle(node, location, warn),
    allowReserved: node.flag('allowReserved') === true,
    json: mediaType !== undefined && bodyKind(mediaType) === 'json',
    schema,
    description: node.text('description'),
    deprecated: node.flag('deprecated') === true,
    example: Object.values(readExamples(content ?? node))[0] ?? listOf(flat.examples as unknown[])[0] ?? flat.example,
    managed: false,
    pointer,
  };
}
