import type { BodyKind } from '../../templates/runtime/conventions.js';
import { guessAt } from './evidence.js';
import type { DocumentNode, Warn } from './node.js';
import { flatten } from './schema-walk.js';
import { readStyle } from './styles.js';
import type { Content, FieldEncoding } from './types.js';

const MEDIA_TYPE = /^[\w!#$&^.+*-]+\/[\w!#$&^.+*-]+(?:\s*;[\x20-\x7e]*)?$/;

export function bodyKind(mediaType: string): BodyKind {
  const essence = mediaType.replace(/;.*/s, '').trim().toLowerCase();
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
export function readContents(owner: DocumentNode, warn: Warn): Content[] {
  const contents = owner
    .get('content')
    .entries()
    .flatMap(([mediaType, node]) => readContent(mediaType, node, warn) ?? []);
  const rank = ({ kind, pointer }: Content): number =>
    (guessAt(owner.document, pointer) ? 2 : 0) + (kind === 'json' ? 0 : 1);
  return contents.sort((a, b) => rank(a) - rank(b));
}

function readContent(declared: string, node: DocumentNode, warn: Warn): Content | undefined {
  const { pointer } = node;
  if (!MEDIA_TYPE.test(declared)) return void warn({ message: 'A body is left out: this is no media type', pointer });
  const schema = node.schema();
  const flat = flatten(node.document, schema);
  const isStructured = flat.type === 'object' || flat.type === 'array' || flat.properties !== undefined;
  // Java frameworks write */* over a schema and mean JSON.
  const mediaType = declared === '*/*' && isStructured ? 'application/json' : declared;
  const kind = bodyKind(mediaType);
  if (flat.type === 'array' && (kind === 'form' || kind === 'multipart')) {
    return void warn({ message: 'A body is left out: a form holds named fields, not a list', pointer });
  }
  if (isStructured && (kind === 'text' || kind === 'binary')) {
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
    pointer,
  };
}

function readEncoding(field: DocumentNode, kind: BodyKind, warn: Warn): FieldEncoding {
  const { style, explode } = readStyle(field, 'query', warn);
  // Some frameworks write a bare `style: form` on every part, objects included, and mean nothing by it.
  const styled = kind === 'multipart' && (style !== 'form' || field.get('explode').exists);
  return { style, explode, contentType: field.text('contentType'), styled: styled || undefined };
}
