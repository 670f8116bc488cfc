import { parseJson } from '../../values/json.js';
import { readItems } from '../../values/sequence-reader.js';
import type { SequenceRule } from '../../values/sequences.js';
import { iterate } from '../../values/streams.js';
import type { Call } from '../contracts/call.js';
import { type ClientError, callError, InvalidResponseError, NetworkError, TimeoutError } from '../contracts/errors.js';
import { limit } from '../support/settings.js';
import { abortError, within } from '../support/waiting.js';

/** A success's body as it arrives: its items under a rule, or else its bytes. */
export function openReplyStream(
  call: Call,
  { body, status }: Response,
  connection: AbortController,
  rule: SequenceRule | null,
): AsyncIterable<unknown> {
  const { signal } = call.options;
  const reader = body?.getReader();
  const timeoutMs = limit(call, 'timeoutMs');
  // The other classes would say that a write had no effect.
  const fault = (kind: typeof NetworkError | typeof TimeoutError | typeof InvalidResponseError, what: string) =>
    callError<ClientError>(call.operation.writes ? InvalidResponseError : kind, call.name, what, { status });
  const close = (): void => {
    signal?.removeEventListener('abort', close);
    reader?.cancel().catch(() => {});
    connection.abort();
  };
  signal?.addEventListener('abort', close);
  // A stream of events may be quiet for any time, but a file that has stopped is broken.
  const isQuiet = Object.values(call.operation.stream?.types ?? {}).some(Boolean);
  const stalled = (): Promise<never> => Promise.reject(fault(TimeoutError, `the reply stalled for ${timeoutMs} ms`));

  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const reading = (async () => reader?.read())().catch(() => {
      throw fault(NetworkError, 'the reply was cut off');
    });
    try {
      const chunk = await within(call, reading, timeoutMs, isQuiet ? undefined : stalled);
      if (signal?.aborted) throw abortError(call);
      if (chunk?.value) return controller.enqueue(chunk.value);
      signal?.removeEventListener('abort', close);
      controller.close();
    } catch (error) {
      close();
      throw error;
    }
  };
  const bytes = new ReadableStream<Uint8Array>({ pull, cancel: close }, { highWaterMark: 0 });
  if (!rule) return Object.assign(bytes, Symbol.asyncIterator in bytes ? undefined : iterate(bytes)) as never;
  return readItems(iterate(bytes), rule, {
    limit: limit(call, 'maxReplyBytes'),
    parse: parseJson,
    fail: (what) => fault(InvalidResponseError, `the reply's ${what}`),
  });
}
