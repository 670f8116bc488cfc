import { createReadStream } from 'node:fs';
import { resolve } from 'node:path';
import { decode } from '../../scripts/read/decode.js';
import { InputError } from '../../scripts/support/input-error.js';
import { displayPath, systemReason } from '../../scripts/support/messages.js';

export type Refuse = (problem: string) => never;

const MAX_FILE_BYTES = 1024 * 1024;

export async function readSmallText(path: string): Promise<string> {
  const name = displayPath(resolve(path));
  const bytes = await readSmallFile(path).catch((error: unknown) => {
    throw new InputError(`Cannot read ${name}: ${systemReason(error)}`);
  });
  return decode(name, bytes).text;
}

/** Read as a stream, so that a pipe from a secret store works and an endless file is refused. */
async function readSmallFile(path: string): Promise<Uint8Array> {
  let bytes = Buffer.alloc(0);
  for await (const chunk of createReadStream(path)) {
    bytes = Buffer.concat([bytes, chunk]);
    if (bytes.length > MAX_FILE_BYTES) throw new Error('it is larger than the limit of 1 MiB');
  }
  return bytes;
}

/** The parser's own message quotes the text around a fault, so only the position is kept. */
export function parseQuietly(text: string, refuse: Refuse): unknown {
  if (text.trim() === '') refuse('is empty');
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = / JSON at position (\d+)/.exec((error as Error).message)?.[1];
    const line = position && text.slice(0, Number(position)).split('\n').length;
    return refuse(`is not valid JSON${line ? ` (line ${line})` : ''}`);
  }
}
