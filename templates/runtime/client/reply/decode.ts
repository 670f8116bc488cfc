import { parseJson } from '../../values/json.js';
import type { Call } from '../contracts/call.js';
import type { Decoded, RawReply } from '../contracts/stages.js';
import { limit } from '../support/settings.js';

export function isOk({ status }: RawReply): boolean {
  return status >= 200 && status < 300;
}

/** Reads a body. It never throws, so the caller always learns the status. */
export function decode(call: Call, reply: RawReply): Decoded {
  const { status, headers, bytes } = reply;
  if (reply.stream) return { body: reply.stream };
  if (reply.isTooLarge) return { flaw: `the reply is larger than maxReplyBytes, ${limit(call, 'maxReplyBytes')}` };
  if (!bytes) return { flaw: 'the reply was cut off' };
  const { operation } = call;
  const { replies, accept = '' } = operation;
  const kinds = (isOk(reply) && (replies?.[status] ?? replies?.['2XX'] ?? replies?.['default'])) || ['json'];
  const isOpen = kinds.length === 0;
  // A proxy can answer 204 too, so it confirms a write only where the spec says so.
  const isBodiless = !operation.writes && (status === 204 || status === 205 || operation.method === 'HEAD');
  if (bytes.length === 0 && (isOpen || isBodiless)) return {};
  if (status === 204 || status === 205) return { flaw: 'the reply is empty' };

  const type = headers.get('content-type') ?? '';
  const saysJson = /\bjson(?!l|-seq|-lines)/i.test(type) || (operation.jsonAsText && /^text\/plain/i.test(type));
  const isJson = saysJson ? isOpen || kinds.includes('json') : kinds.join() === 'json';
  // A proxy's page is no reply from the API, whatever its status.
  const pageFlaw = /html/i.test(type) && !/html|\*/.test(accept) ? 'the reply is HTML' : undefined;
  const isText = /^text|xml|yaml/i.test(type) && (isOpen || kinds.includes('text'));
  if (!isJson && !isText && !pageFlaw && (isOpen || kinds.includes('binary'))) return { body: bytes };
  const text = decodeText(bytes, isJson ? '' : type);
  if (text === undefined) return { flaw: 'the reply is too long for a string' };
  try {
    if (isJson || (isOpen && /^[[{]/.test(text))) return { body: parseJson(text), isJson: true };
  } catch {}
  return { body: text, flaw: pageFlaw ?? (isJson ? `the reply is ${text ? 'not JSON' : 'empty'}` : undefined) };
}

function decodeText(bytes: Uint8Array, type: string): string | undefined {
  try {
    return new TextDecoder(/charset="?([\w-]+)/i.exec(type)?.[1]).decode(bytes);
  } catch {
    return type ? decodeText(bytes, '') : undefined;
  }
}
