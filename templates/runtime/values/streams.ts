import type { BodyKind } from '../conventions.js';

/** A web stream, a Node stream or an async generator. */
export type Source<Item = unknown> = ReadableStream<Item> | AsyncIterable<Item>;

export function isStream(value: unknown): value is Source {
  if (typeof value !== 'object' || value === null) return false;
  return Symbol.asyncIterator in value || typeof (value as ReadableStream).getReader === 'function';
}

/** Whether a body of this kind can be handed over piece by piece. */
export function isStreamable({ kind }: { kind: BodyKind }): boolean {
  return kind === 'binary' || kind === 'text';
}

/** Not every browser can iterate a web stream, and its own iterator cannot cancel a read that is waiting. */
function iteratorOf<Item>(source: Source<Item> | Iterable<Item>): AsyncIterator<Item> | Iterator<Item> {
  if (!('getReader' in source)) {
    return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  }
  const reader = source.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Item>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

export function iterate<Item>(source: Source<Item>): AsyncIterable<Item> {
  return { [Symbol.asyncIterator]: () => iteratorOf(source) as AsyncIterator<Item> };
}

export function toBytes(chunk: unknown): Uint8Array {
  if (chunk instanceof Uint8Array) return chunk;
  if (typeof chunk === 'string') return new TextEncoder().encode(chunk);
  throw new TypeError('a stream of bytes must give Uint8Arrays or text');
}

/**
 * The items of a source as bytes. Nothing is asked of the source until the result is read, and never more than is
 * read, so memory stays flat. `replaceError` gives what the reader is told of a fault.
 */
export function byteStream<Item>(
  source: Source<Item> | Iterable<Item>,
  write: (item: Item) => unknown = (item) => item,
  replaceError: (error: unknown) => unknown = (error) => error,
): ReadableStream<Uint8Array> {
  let iterator: AsyncIterator<Item> | Iterator<Item> | undefined;
  let isOver = false;
  const stop = (): void => {
    isOver = true;
    // A generator that is waiting hears of the end only when it next yields, so this is not awaited.
    (async () => (iterator ?? iteratorOf(source)).return?.())().catch(() => {});
    (source as { destroy?(): void }).destroy?.();
  };
  return new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        try {
          iterator ??= iteratorOf(source);
          const step = await iterator.next();
          if (isOver) return;
          if (step.done) controller.close();
          else controller.enqueue(toBytes(write(step.value)));
        } catch (error) {
          if (isOver) return;
          stop();
          controller.error(replaceError(error));
        }
      },
      cancel: stop,
    },
    { highWaterMark: 0 },
  );
}
