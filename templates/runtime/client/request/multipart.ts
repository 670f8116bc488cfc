import { isFile } from '../../values/bytes.js';
import { stringifyJson } from '../../values/json.js';
import { own } from '../../values/pointer.js';
import type { BodyDescription, FieldRule } from '../contracts/description.js';
import type { EncodedBody } from '../contracts/stages.js';
import { isRecord, valueText } from '../support/value-text.js';
import { fieldRules } from './forms.js';
import { claimName, delimitedText, explodedEntries, givenEntries, isDelimited } from './styles.js';

function partsOf(name: string, value: unknown, rule: FieldRule | undefined): [string, unknown][] {
  if (rule?.json) return [[name, isFile(value) ? value : stringifyJson(value)]];
  const style = rule?.styled && ![value].flat().some(isFile) ? rule : undefined;
  if (isDelimited(style)) return [[name, delimitedText(`body.${name}`, value, style, valueText)]];
  return explodedEntries(`body.${name}`, name, value, rule?.style === 'deepObject' ? rule : style);
}

/** Writes the body once, so that every attempt sends the same bytes. */
export async function encodeMultipart(body: unknown, description: BodyDescription): Promise<EncodedBody> {
  const rules = fieldRules(body, description);
  const boundary = crypto.randomUUID();
  const owners = new Map<string, string>();
  const pieces = givenEntries(body as object).flatMap(([name, value]) => {
    const rule = own(rules, name);
    return partsOf(name, value, rule).flatMap(([key, item]) => {
      claimName(owners, 'body', name, key);
      return [`--${boundary}\r\n`, ...part(key, item, rule?.contentType), '\r\n'];
    });
  });
  const content = new Uint8Array(await new Blob([...pieces, `--${boundary}--\r\n`]).arrayBuffer());
  return { content, mediaType: `${description.mediaType.replace(/;\s*boundary=[^;]*/i, '')}; boundary=${boundary}` };
}

// FormData is not used because it rewrites line breaks in values and cannot give a JSON field its media type.
function part(name: string, value: unknown, declared?: string): [head: string, content: string | Blob] {
  const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;
  const head = (type?: string, file = ''): string =>
    `Content-Disposition: form-data; name=${quoted(name)}${file}\r\n${type ? `Content-Type: ${type}\r\n` : ''}\r\n`;
  const single = declared && /^[\w.+-]+\/[\w.+-]+$/.test(declared) ? declared : undefined;

  if (isFile(value)) {
    const file = value instanceof Blob ? value : new Blob([value as ArrayBuffer]);
    const fileName = quoted((file as { name?: string }).name || name);
    return [head(file.type || single || 'application/octet-stream', `; filename=${fileName}`), file];
  }
  const isJson = isRecord(value) || /[/+]json\b/.test(declared ?? '');
  return [head(single ?? (isJson ? 'application/json' : undefined)), valueText(value)];
}
