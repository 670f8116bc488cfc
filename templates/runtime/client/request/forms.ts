import { stringifyJson } from '../../values/json.js';
import { own } from '../../values/pointer.js';
import type { BodyDescription } from '../contracts/description.js';
import type { EncodedBody } from '../contracts/stages.js';
import { isRecord, presentEntries, valueText } from '../support/value-text.js';
import { styledPairs } from './styles.js';

/** Writes a form or multipart body once, so that every attempt sends the same bytes. */
export async function encodeForm(body: unknown, description: BodyDescription): Promise<EncodedBody> {
  if (!isRecord(body)) throw new TypeError(`body must be an object of fields for ${description.mediaType}`);
  if (description.kind === 'multipart') return encodeMultipart(body, description);
  // A field with no style of its own is written under its own name, as JSON if it is an object.
  const styles = Object.entries(description.encoding ?? {}).map(([name, rule]) => [
    name,
    { ...rule, json: isJson(rule.contentType) },
  ]);
  const pairs = styledPairs('body', body, Object.fromEntries(styles));
  return { content: pairs.join('&'), mediaType: description.mediaType };
}

function isJson(mediaType = ''): boolean {
  return /[/+]json\b/.test(mediaType);
}

async function encodeMultipart(body: object, { encoding }: BodyDescription): Promise<EncodedBody> {
  const boundary = crypto.randomUUID();
  const pieces: (string | Blob)[] = [];
  for (const [name, value] of presentEntries(body)) {
    const declared = own(encoding, name)?.contentType;
    for (const item of isJson(declared) ? [value] : [value].flat()) {
      if (item != null) pieces.push(`--${boundary}\r\n`, ...part(name, item, declared), '\r\n');
    }
  }
  const content = new Uint8Array(await new Blob([...pieces, `--${boundary}--\r\n`]).arrayBuffer());
  return { content, mediaType: `multipart/form-data; boundary=${boundary}` };
}

// FormData is not used because it rewrites line breaks in values and cannot give a JSON field its media type.
function part(name: string, value: unknown, declared?: string): [head: string, content: string | Blob] {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const head = (type?: string, file = ''): string =>
    `Content-Disposition: form-data; name=${quoted(name)}${file}\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n`;
  const single = declared && /^[\w.+-]+\/[\w.+-]+$/.test(declared) ? declared : undefined;

  const isBytes = value instanceof Uint8Array || value instanceof ArrayBuffer;
  const file = isBytes ? new Blob([value as ArrayBuffer]) : value;
  if (file instanceof Blob) {
    const fileName = quoted((file as { name?: string }).name || name);
    return [head(file.type || single || 'application/octet-stream', `; filename=${fileName}`), file];
  }
  if (isJson(declared) || isRecord(value)) return [head(single ?? 'application/json'), stringifyJson(value)];
  return [head(single), valueText(value)];
}
