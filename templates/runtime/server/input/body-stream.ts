import type { OperationChecks } from '../../validation/check.js';
import { createMediaTypeLookup, itemKey } from '../../values/media-type.js';
import { readItems } from '../../values/sequence-reader.js';
import { byteStream, isStreamable, iterate } from '../../values/streams.js';
import type { BodyDefinition, OperationDefinition } from '../contracts/definition.js';
import { Refusal } from '../contracts/refusal.js';
import type { Exchange } from '../contracts/request-state.js';
import { assertUncompressed, type ParsedBody } from './body.js';
import { readChunks } from './body-bytes.js';
import { readJson } from './coerce.js';
import type { Finding } from './issues.js';

export interface StreamLimits {
  /** For one item. */
  maxBodyBytes: number;
  maxStreamBytes: number;
  refuseIssues(findings: Finding[]): Refusal;
}

/** Hands a body over as a stream: of bytes that have been read already, or else of those still to come. */
export type OpenBody = (bytes: Uint8Array | undefined) => ParsedBody;

/** Gives nothing for a request in a media type that must be parsed whole. */
export function createBodyStreamer(
  { body }: OperationDefinition,
  checks: OperationChecks | undefined,
  { maxBodyBytes, maxStreamBytes, refuseIssues }: StreamLimits,
): (exchange: Exchange) => OpenBody | undefined {
  const contentFor = createMediaTypeLookup((body?.contents ?? []).map((content) => [content.mediaType, content]));

  async function* checked(items: AsyncIterable<unknown>, content: BodyDefinition): AsyncGenerator<unknown> {
    const check = checks?.body?.[itemKey(content.mediaType)];
    let at = 0;
    for await (const item of items) {
      const issues = check?.(item)?.map((issue) => ({ ...issue, path: [at, ...issue.path] }));
      if (issues) throw refuseIssues([{ issues, value: { [at]: item }, body: content }]);
      at++;
      yield item;
    }
  }

  return (exchange) => {
    const content = contentFor(exchange.request.headers.get('content-type') ?? '');
    if (!content || !isStreamable(content)) return undefined;
    return (bytes) => {
      assertUncompressed(exchange.request);
      const { mediaType, kind, sequence } = content;
      const stream = byteStream(bytes ? [bytes] : readChunks(exchange, maxStreamBytes));
      if (!sequence) return { body: stream, mediaType, kind };
      const fail = (fault: string): Refusal => new Refusal('malformedBody', `The body's ${fault}`);
      const items = readItems(iterate(stream), sequence, { limit: maxBodyBytes, parse, fail });
      return { body: checked(items, content), mediaType, kind };
    };
  };
}

function parse(text: string): unknown {
  const json = readJson(text);
  if ('fault' in json) throw new SyntaxError(json.fault);
  return json.value;
}
