import type { BodyKind } from '../../conventions.js';
import type { Check, OperationChecks } from '../../validation/check.js';
import { isJsonObject, parseJson, stringifyJson } from '../../values/json.js';
import { createMediaTypeLookup, itemKey } from '../../values/media-type.js';
import { writeNext } from '../../values/next-page.js';
import { type SequenceRule, writeItem } from '../../values/sequences.js';
import { byteStream, isStream } from '../../values/streams.js';
import type { OperationDefinition, ResponseDefinition } from '../contracts/definition.js';
import type { Exchange, WireReply } from '../contracts/request-state.js';
import type { AnyReply } from '../contracts/types.js';
import { describeIssue } from '../input/issues.js';
import { createWrapper, merge } from './reply-body.js';
import { addHeaders, wireReply } from './wire.js';

interface Content {
  kind: BodyKind;
  check: Check | undefined;
  sequence: SequenceRule | undefined;
  checkItem: Check | undefined;
}

interface Declared extends ResponseDefinition {
  defaultMediaType: string | undefined;
  contentFor(mediaType: string): Content | undefined;
}

const TYPE_FOR_RANGE: Record<BodyKind, string> = {
  json: 'application/json',
  text: 'text/plain',
  form: 'application/x-www-form-urlencoded',
  multipart: 'multipart/mixed',
  binary: 'application/octet-stream',
};

/** Turns a handler's reply into bytes, and throws for one that the spec does not allow. `checks` turns validation on. */
export function createReplyWriter(
  operation: OperationDefinition,
  checks: OperationChecks | undefined,
  now: () => number,
): (reply: AnyReply, exchange: Exchange) => WireReply {
  const { name, paging } = operation;
  const responses = new Map(
    Object.entries(operation.responses).map(([status, response]) => [
      status,
      prepare(response, checks?.responses[status]),
    ]),
  );
  const wrap = createWrapper(operation, now);
  const cursorHeader = paging?.style === 'cursor' && 'header' in paging.next ? paging.next.header : undefined;
  const fault = (what: string): TypeError => new TypeError(`The handler of ${name} ${what}`);

  const assertValid = (check: Check, value: unknown, what: string): void => {
    const issues = check(value);
    if (issues) throw fault(`returned ${what} that breaks the spec: ${issues.map(describeIssue).join('; ')}`);
  };
  const writeChunk = ({ sequence, checkItem }: Content, item: unknown): unknown => {
    if (!sequence) return item;
    const isWritten = item instanceof Uint8Array || (typeof item === 'string' && sequence.format === 'events');
    if (checkItem && !isWritten) assertValid(checkItem, parseJson(stringifyJson(item)), 'an item');
    return writeItem(sequence, item);
  };

  const writeBody = (
    reply: AnyReply,
    declared: Declared,
    isSuccess: boolean,
    requestId: string,
    next: unknown,
  ): WireReply => {
    const mediaType = reply.mediaType ?? declared.defaultMediaType;
    if (mediaType === undefined) {
      if (reply.body !== undefined) throw fault(`returned a body with status ${reply.status}, which has none`);
      return wireReply(reply.status, null);
    }
    const content = declared.contentFor(mediaType);
    if (!content) throw fault(`returned the media type ${mediaType}, which the spec does not declare`);
    let body = reply.body;
    if (isStream(body) || (content.sequence && Array.isArray(body))) {
      if (content.kind === 'json' || content.kind === 'form') throw fault(`returned a stream as ${mediaType}`);
      const stream = byteStream(body, (item) => writeChunk(content, item));
      const wire = wireReply(reply.status, stream, contentTypeOf(mediaType, content.kind));
      // A cache that waited for the end would hold the items back.
      return content.sequence ? addHeaders(wire, { 'cache-control': 'no-cache' }) : wire;
    }
    // Text that a handler gives under a type such as text/plain is JSON that it has written itself.
    if (content.kind === 'json' && !(typeof body === 'string' && /^text\/plain/i.test(mediaType))) {
      const value = isSuccess ? wrap(reply, requestId, next) : body;
      if (value === undefined || !('body' in reply)) throw fault(`returned no body with status ${reply.status}`);
      body = stringifyJson(reply.envelope ? merge(value, reply.envelope) : value);
    } else if (content.kind === 'form' && isJsonObject(body)) {
      body = formText(body);
    }
    if (typeof body !== 'string' && !(body instanceof Uint8Array)) {
      throw fault(`must return a string or a Uint8Array as ${mediaType}`);
    }
    // What is checked is what the caller will read, after dates have become text and undefined fields have gone.
    if (content.check && typeof body === 'string' && content.kind !== 'form') {
      assertValid(content.check, content.kind === 'json' ? parseJson(body) : body, 'a body');
    }
    return wireReply(reply.status, body, contentTypeOf(mediaType, content.kind));
  };

  return (reply, { request, requestId, replyHeaders }) => {
    const status = reply?.status;
    const isStatus = Number.isInteger(status) && status >= 200 && status <= 599;
    if (!isStatus || 'bodyUsed' in reply) throw fault('must return { status, body }, as a plain object');
    const declared =
      responses.get(String(status)) ?? responses.get(`${String(status)[0]}XX`) ?? responses.get('default');
    // Beside a declared success, `default` describes failures only.
    if (!declared || (status < 300 && !declared.success))
      throw fault(`returned status ${status}, which the spec does not declare`);
    const isSuccess = status < 300;
    const cursor = reply.page?.nextCursor;
    const next = paging?.style === 'cursor' && cursor ? writeNext(paging, cursor, request.url) : undefined;
    const wire = writeBody(reply, declared, isSuccess, requestId, next);
    if (reply.mediaType) addHeaders(wire, { 'content-type': wire.headers['content-type'] });
    if (cursorHeader && isSuccess && (next || cursorHeader.toLowerCase() !== 'link')) {
      addHeaders(wire, { [cursorHeader]: String(next ?? '') });
    }
    addHeaders(wire, reply.headers);

    const missing =
      checks && declared.requiredHeaders?.find((header) => !isSent(header.toLowerCase(), wire, replyHeaders));
    if (missing) throw fault(`returned no ${missing} header, which the spec requires`);
    return wire;
  };
}

function isSent(header: string, wire: WireReply, replyHeaders: Exchange['replyHeaders']): boolean {
  return header === 'set-cookie' ? !!wire.cookies : header in wire.headers || header in replyHeaders;
}

function prepare(response: ResponseDefinition, checks: Record<string, Check> | undefined): Declared {
  const contents = Object.entries(response.contents ?? {});
  return {
    ...response,
    defaultMediaType: contents[0]?.[0],
    contentFor: createMediaTypeLookup(
      contents.map(([type, kind]) => [
        type,
        { kind, check: checks?.[type], sequence: response.sequences?.[type], checkItem: checks?.[itemKey(type)] },
      ]),
    ),
  };
}

function contentTypeOf(mediaType: string, kind: BodyKind): string {
  const concrete = mediaType.includes('*') ? TYPE_FOR_RANGE[kind] : mediaType;
  return kind === 'text' && !/charset=/i.test(concrete) ? `${concrete}; charset=utf-8` : concrete;
}

function formText(fields: Record<string, unknown>): string {
  const form = new URLSearchParams();
  for (const [name, value] of Object.entries(fields)) {
    for (const item of [value].flat()) {
      if (item !== undefined) form.append(name, isJsonObject(item) ? stringifyJson(item) : String(item ?? ''));
    }
  }
  return form.toString();
}
