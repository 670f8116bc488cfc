import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { displayPath, systemReason } from '../support/messages.js';
import { CopyBudget } from './copy-budget.js';
import { decode } from './decode.js';
import { LIMITS } from './limits.js';
import { parse } from './parse.js';
import { errorAt, type Place, type SourceText } from './places.js';

export interface DocumentFile {
  url: string;
  source: SourceText;
  value: unknown;
}

export interface ReadOptions {
  /** Fetch `$ref`s to http and https URLs. */
  allowRemote?: boolean;
  /** Told of each local file before it is read, so that a watcher also learns of one that is missing or broken. */
  onRead?: (path: string) => void;
  /** Stands in for the disk, for instance to read an earlier commit. */
  readFile?: (path: string) => Uint8Array;
}

const TOO_LARGE = `it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;
const PROSE = /\.(md|markdown|txt)$/i;

/** The files of one document, each read once. */
export class FileSet {
  readonly budget = new CopyBudget();
  readonly files = new Map<string, DocumentFile>();

  constructor(private readonly options: ReadOptions = {}) {}

  /** @param referrer The `$ref` that asks for the file. */
  async load(url: string, referrer?: Place): Promise<DocumentFile> {
    const known = this.files.get(url);
    if (known) return known;
    if (this.files.size >= LIMITS.files) throw errorAt(referrer, `the limit of ${LIMITS.files} files is passed`);
    const source = url.startsWith('file:') ? this.readLocal(url, referrer) : await this.readRemote(url, referrer);
    const file = { url, source, value: referrer && PROSE.test(url) ? source.text : parse(source, this.budget) };
    this.files.set(url, file);
    return file;
  }

  /** A local example: the value in a JSON or YAML file, the text of another, or else its bytes. */
  loadExample(url: string): unknown {
    const { name, bytes } = this.readBytes(url);
    if (bytes.length > LIMITS.exampleBytes) {
      throw errorAt(undefined, `${name} is larger than the limit of ${LIMITS.exampleBytes / 2 ** 20} MiB`);
    }
    const isData = /\.(json|ya?ml)$/i.test(url);
    if (!isData && (!isUtf8(bytes) || bytes.includes(0))) return bytes;
    const source = decode(name, bytes);
    return isData ? parse(source, this.budget) : source.text;
  }

  private readLocal(url: string, referrer?: Place): SourceText {
    const { name, bytes } = this.readBytes(url, referrer);
    return decode(name, bytes);
  }

  private readBytes(url: string, referrer?: Place): { name: string; bytes: Uint8Array } {
    let name = url;
    try {
      const path = fileURLToPath(url);
      name = displayPath(path);
      this.options.onRead?.(path);
      return { name, bytes: (this.options.readFile ?? readFromDisk)(path) };
    } catch (error) {
      throw errorAt(referrer, `cannot read ${name}: ${systemReason(error)}`, referrer ? 1 : 2);
    }
  }

  private async readRemote(url: string, referrer?: Place): Promise<SourceText> {
    if (!/^https?:/.test(url)) throw errorAt(referrer, `$ref names neither a file nor an $id: ${url}`, 1);
    // A password or a token in the URL must not reach a log.
    const { origin, pathname } = new URL(url);
    const name = origin + pathname;
    if (!this.options.allowRemote) {
      throw errorAt(referrer, `$ref to ${name} was not fetched. Pass --allow-remote, or refer to a local copy.`);
    }
    const bytes = await download(url).catch((error: unknown) => {
      throw errorAt(referrer, `cannot fetch ${name}: ${systemReason(error).replaceAll(url, name)}`);
    });
    return decode(name, bytes);
  }
}

function readFromDisk(path: string): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
  if (stats.size > LIMITS.fileBytes) throw new Error(TOO_LARGE);
  return readFileSync(path);
}

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(LIMITS.remoteSeconds * 1000) });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as unknown as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw new Error(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
