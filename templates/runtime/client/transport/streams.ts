/** An attempt whose request or reply is a stream. Its time limit is on each wait, and not on the whole. */
import { NO_BYTES } from '../../values/bytes.js';
import { createMediaTypeLookup } from '../../values/media-type.js';
import type { SequenceRule } from '../../values/sequences.js';
import { byteStream } from '../../values/streams.js';
import type { Address, Call, Failure } from '../contracts/call.js';
import type { StreamDescription } from '../contracts/description.js';
import type { RawReply } from '../contracts/stages.js';
import { openReplyStream } from '../reply/stream.js';
import { within } from '../support/waiting.js';
import { type ContentReader, readContent, transfer } from './transfer.js';

const STILL_WAITING = Symbol();

/** Gives nothing for a call with no stream either way. */
export function transferStream(call: Call, target: Address): Promise<RawReply | Failure> | undefined {
  const { upload, operation, options } = call;
  const wanted = (options.stream ?? operation.stream?.byDefault) ? operation.stream : undefined;
  if (!wanted && !upload) return undefined;
  const read = wanted ? streamReader(wanted) : readContent;
  if (wanted && target.headers['accept'] === operation.accept) {
    target = { ...target, headers: { ...target.headers, accept: Object.keys(wanted.types).join(', ') } };
  }
  if (!upload) return transfer(call, target, read);

  let movedAt = performance.now();
  const body = byteStream(upload, (chunk) => {
    movedAt = performance.now();
    return chunk;
  });
  const whileMoving = async <Value>(_: Call, work: Promise<Value>, timeoutMs = 0, onTimeout?: () => unknown) => {
    for (let left = timeoutMs; left > 0; left = movedAt + timeoutMs - performance.now()) {
      const result = await within<Value | symbol>(call, work, left, () => STILL_WAITING);
      if (result !== STILL_WAITING) return result as Value;
    }
    return onTimeout?.() as Value;
  };
  // Unless a redirect is an error, fetch keeps a copy of all that it has sent.
  const unkept = operation.redirects ? {} : ({ redirect: 'error', window: null } as const);
  const sending = { body, duplex: 'half', ...unkept } as const;
  return transfer(call, target, read, whileMoving, sending);
}

function streamReader({ types, except = [] }: StreamDescription): ContentReader {
  return async (call, response, connection) => {
    const { ok, status, headers } = response;
    // A proxy can answer 204 too, so it confirms no write.
    if (!ok || except.includes(String(status)) || (status === 204 && call.operation.writes)) {
      return readContent(call, response);
    }
    const rule = ruleFor(types, headers.get('content-type') ?? '');
    if (rule === undefined) {
      return { ...(await readContent(call, response)), flaw: `the reply is not ${Object.keys(types).join(' or ')}` };
    }
    const items = call.options.stream === 'bytes' ? null : rule;
    return { bytes: NO_BYTES, stream: openReplyStream(call, response, connection, items) };
  };
}

/** Servers label files and JSON lines loosely, but a page or a JSON document is no stream of ours. */
function ruleFor(types: StreamDescription['types'], type: string): SequenceRule | null | undefined {
  const entries = Object.entries(types);
  const declared = createMediaTypeLookup(entries)(type);
  if (declared !== undefined) return declared;
  const first = entries[0]?.[1];
  return /html/i.test(type) || (/[/+]json\b/i.test(type) && first?.format !== 'lines') ? undefined : first;
}
