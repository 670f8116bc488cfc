export const NO_BYTES: Uint8Array = new Uint8Array(0);

export function concat(chunks: Uint8Array[]): Uint8Array {
  if (chunks.length <= 1) return chunks[0] ?? NO_BYTES;
  const bytes = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** All of a stream, or nothing as soon as it passes the limit. The stream is then left open, for its owner to end. */
export async function readUpTo(
  stream: ReadableStream<Uint8Array> | null | undefined,
  limit: number,
): Promise<Uint8Array | undefined> {
  const reader = stream?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    size += chunk.value.length;
    if (size > limit) return undefined;
    chunks.push(chunk.value);
  }
  return concat(chunks);
}

export function isFile(value: unknown): value is Blob | ArrayBuffer | ArrayBufferView {
  return value instanceof Blob || value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}
