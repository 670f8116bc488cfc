import type { BodyKind } from '../../conventions.js';
import type { OperationChecks } from '../../validation/check.js';
import { createMediaTypeLookup } from '../../values/media-type.js';
import type { BodyDefinition, OperationDefinition } from '../contracts/definition.js';
import { Refusal } from '../contracts/refusal.js';
import type { Awaitable } from '../contracts/types.js';
import { readJson } from './coerce.js';
import { readForm, readMultipart } from './form-body.js';
import type { Finding } from './issues.js';

export interface ParsedBody {
  body: unknown;
  mediaType: string | undefined;
  kind: BodyKind | undefined;
}

export type BodyParser = (request: Request, bytes: Uint8Array, findings: Finding[]) => Awaitable<ParsedBody>;

const NO_BODY: ParsedBody = { body: undefined, mediaType: undefined, kind: undefined };
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Parses and checks an operation's body. What is wrong with a body that could be parsed is added to `findings`. */
export function createBodyParser({ body }: OperationDefinition, checks: OperationChecks | undefined): BodyParser {
  if (!body || body.contents.length === 0) return () => NO_BODY;
  const contentFor = createMediaTypeLookup(body.contents.map((content) => [content.mediaType, content]));
  const accepted = body.contents.map(({ mediaType }) => mediaType).join(' or ');

  return (request, bytes, findings) => {
    const contentType = request.headers.get('content-type') ?? '';
    const content = contentFor(contentType);
    // An empty form or text is still a value, but empty JSON is not.
    if (bytes.length === 0 && (!body.required || !content || content.kind === 'json')) {
      const issues = [{ path: [], keyword: 'required', message: 'is required' }];
      if (body.required) findings.push({ issues, value: undefined });
      return NO_BODY;
    }
    if (!content) throw new Refusal('unsupportedMediaType', `Content-Type must be ${accepted}`);
    assertUncompressed(request);

    const { mediaType, kind } = content;
    const finish = (value: unknown): ParsedBody => {
      const issues = checks?.body?.[mediaType]?.(value);
      if (issues) findings.push({ issues, value, body: content });
      return { body: value, mediaType, kind };
    };
    if (kind === 'binary') return { body: bytes, mediaType, kind };
    if (kind !== 'multipart') return finish(parseText(content, decodeText(bytes, contentType)));
    return readMultipart(bytes, contentType, content).then(finish);
  };
}

export function assertUncompressed(request: Request): void {
  const encoding = request.headers.get('content-encoding');
  if (encoding && encoding.toLowerCase() !== 'identity') {
    throw new Refusal('unsupportedMediaType', 'The body must not be compressed');
  }
}

function parseText(content: BodyDefinition, text: string): unknown {
  if (content.kind === 'form') return readForm(text, content);
  if (content.kind !== 'json') return text;
  const json = readJson(text);
  if ('fault' in json) throw new Refusal('malformedBody', `The body ${json.fault}`);
  return json.value;
}

function decodeText(bytes: Uint8Array, contentType: string): string {
  const charset = /;\s*charset="?([^\s";]+)/i.exec(contentType)?.[1];
  let decoder = utf8;
  try {
    if (charset && charset.toLowerCase() !== 'utf-8') decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new Refusal('unsupportedMediaType', 'The charset of the body is unknown; use UTF-8');
  }
  try {
    return decoder.decode(bytes);
  } catch {
    throw new Refusal('malformedBody', `The body is not valid ${decoder.encoding.toUpperCase()}`);
  }
}
