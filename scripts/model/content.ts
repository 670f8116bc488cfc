import { isDeepStrictEqual } from 'node:util';
import type { BodyKind } from '../../templates/runtime/conventions.js';
import { essenceOf } from '../../templates/runtime/values/media-type.js';
import { guessAt } from './evidence.js';
import type { DocumentNode, Warn } from './node.js';
import { flatten } from './schema-walk.js';
import { readSequence } from './sequences.js';
import { readStyle } from './styles.js';
import type { Content, Direction, FieldEncoding, Schema } from './types.js';

const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+(?:\s*;[\x20-\x7e]*)?$/;

export function bodyKind(mediaType: string): BodyKind {
  const essence = essenceOf(mediaType);
  if (/[/+]json$/.test(essence)) return 'json';
  if (essence === 'application/x-www-form-urlencoded') return 'form';
  if (essence === 'multipart/form-data') return 'multipart';
  return /^text\/|[/+](?:xml|yaml)$/.test(essence) ? 'text' : 'binary';
}

export function readExamples(node: DocumentNode): Record<string, unknown> {
  const named = node
    .get('examples')
    .entries()
    .map(([name, example]) => [name, example.resolved().get('value').value]);
  return Object.fromEntries(
    [['default', node.get('example').value], ...named].filter(([, value]) => value !== undefined),
  );
}

/** The media types of a request body or response, JSON first and guesses last. */
export function readContents(owner: DocumentNode, warn: Warn, direction: Direction = 'request'): Content[] {
  const declared = owner.get('content').entries();
  const jsonSchemas = declared.filter(([type]) => bodyKind(type) === 'json').map(([, node]) => node.schema());
  const contents = declared.flatMap(([type, node]) => readContent(type, node, jsonSchemas, direction, warn) ?? []);
  const rank = ({ kind, mediaType, pointer }: Content): number => {
    const isPlainJson = bodyKind(mediaType) === 'json' && !mediaType.includes('*');
    return (guessAt(owner.document, pointer) ? 3 : 0) + (isPlainJson ? 0 : kind === 'json' ? 1 : 2);
  };
  return contents.sort((a, b) => rank(a) - rank(b));
}

function readContent(
  declared: string,
  node: DocumentNode,
  jsonSchemas: Schema[],
  direction: Direction,
  warn: Warn,
): Content | undefined {
  const { pointer } = node;
  if (!MEDIA_TYPE.test(declared)) return void warn({ message: 'A body is left out: this is no media type', pointer });
  const schema = node.schema();
  const flat = flatten(node.document, schema);
  const isStructured = flat.type === 'object' || flat.type === 'array' || flat.properties !== undefined;
  // Java frameworks write */* over a schema and mean JSON, and .NET lists each JSON reply under text/plain too.
  const isOpenJson = isStructured && /^(?:\*|application)\/\*$/.test(declared);
  const isJsonAsText =
    direction === 'response' &&
    /^text\/(?:plain|\*)$/.test(essenceOf(declared)) &&
    schema !== true &&
    ![flat.type].flat().includes('string') &&
    jsonSchemas.some((other) => isDeepStrictEqual(other, schema));
  const mediaType = declared === '*/*' && isOpenJson && jsonSchemas.length === 0 ? 'application/json' : declared;
  const kind = isJsonAsText || (isOpenJson && jsonSchemas.length > 0) ? 'json' : bodyKind(mediaType);
  if (flat.type === 'array' && (kind === 'form' || kind === 'multipart')) {
    return void warn({ message: 'A body is left out: a form holds named fields, not a list', pointer });
  }
  const sequence = readSequence(mediaType, node, warn);
  if (isStructured && !sequence && (kind === 'text' || kind === 'binary')) {
    warn({ message: `${mediaType} is passed on as it is; its schema is not applied`, pointer });
  }
  const encoding = node
    .get('encoding')
    .entries()
    .map(([name, field]) => [name, readEncoding(field, kind, warn)]);
  return {
    mediaType,
    kind,
    schema,
    sensitive: flat['x-sensitive'] === true,
    examples: readExamples(node),
    encoding: Object.fromEntries(encoding),
    ...(sequence && { sequence }),
    pointer,
  };
}

function readEncoding(field: DocumentNode, kind: BodyKind, warn: Warn): FieldEncoding {
  const { style, explode } = readStyle(field, 'query', warn);
  // Some frameworks write a bare `style: form` on every part, objects included, and mean nothing by it.
  const styled = kind === 'multipart' && (style !== 'form' || field.get('explode').exists);
  return { style, explode, contentType: field.text('contentType'), styled: styled || undefined };
}
