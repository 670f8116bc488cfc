import type { Parameter } from '../../scripts/model/types.js';
import { isCleared } from '../../templates/runtime/client/request/styles.js';
import type { ParameterLocation } from '../../templates/runtime/conventions.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { type Draft, type RawRequest, Unencoded } from './draft.js';

type Style = Pick<Parameter, 'style' | 'explode'> & { json?: boolean };

const FORM: Style = { style: 'form', explode: true };
const SIMPLE: Style = { style: 'simple', explode: false };
const DELIMITERS: Record<string, string> = { spaceDelimited: '%20', pipeDelimited: '|' };
const BOUNDARY = 'paycontracts-boundary';

/**
 * Writes a draft out as it is, with no credential or signature. A parameter that is `null` or `undefined` is left out.
 * The client's own writer refuses much of what checks must send, and a fault in it could hide the same one in a server.
 */
export function writeRequest(baseUrl: string, draft: Draft): RawRequest {
  const { operation } = draft;
  const given = (location: ParameterLocation, fallback: Style): [string, unknown, Style][] =>
    Object.entries(draft[location])
      .filter(([, value]) => value !== undefined && value !== null)
      .map(([name, value]) => {
        const style = operation.parameters.find((each) => each.in === location && each.name === name) ?? fallback;
        return [name, style.json ? stringifyJson(value) : value, style];
      });

  let path = operation.path;
  for (const [name, value, style] of given('path', SIMPLE)) {
    path = path.replaceAll(`{${name}}`, () => pathText(name, value, style));
  }
  const query = given('query', FORM).flatMap((parameter) => pairs(...parameter));
  const cookies = given('cookie', FORM).flatMap((parameter) => pairs(...parameter));

  const headers: Record<string, string> = {};
  const body = writeBody(draft);
  if (body !== undefined && draft.mediaType) {
    headers['content-type'] =
      draft.mediaType + (draft.mediaType.startsWith('multipart/') ? `; boundary=${BOUNDARY}` : '');
  }
  if (cookies.length > 0) headers.cookie = cookies.join('; ');
  for (const [name, value, { explode }] of given('header', SIMPLE)) {
    headers[name.toLowerCase()] = parts(value, explode, text).join(',');
  }
  const url = `${baseUrl.replace(/\/+$/, '')}${path}${query.length > 0 ? `?${query.join('&')}` : ''}`;
  return { method: operation.method, url, headers, body };
}

export function writeBody({ operation, body, rawBody, mediaType }: Draft): string | undefined {
  if (rawBody !== undefined || body === undefined) return rawBody;
  const content = operation.body?.contents.find((each) => each.mediaType === mediaType);
  if (!content || content.kind === 'json') return stringifyJson(body, { sortKeys: operation.signature?.sortKeys });
  if (!isJsonObject(body)) return text(body);
  const fields = Object.entries(body).filter(([, value]) => value !== undefined);
  if (content.kind === 'form') {
    return fields
      .flatMap(([name, value]) => pairs(name, isCleared(value) ? '' : value, content.encoding[name] ?? FORM))
      .join('&');
  }
  if (content.kind !== 'multipart') return text(body);
  const sections = fields.flatMap(([name, value]) =>
    [value].flat().map((item) => {
      const disposition = `Content-Disposition: form-data; name="${name.replace(/["\r\n]/g, encodeURIComponent)}"`;
      return `--${BOUNDARY}\r\n${disposition}\r\n\r\n${text(item)}\r\n`;
    }),
  );
  return `${sections.join('')}--${BOUNDARY}--\r\n`;
}

function text(value: unknown): string {
  return typeof value === 'string' ? value : stringifyJson(value);
}

function encoded(value: unknown): string {
  return value instanceof Unencoded ? value.text : encodeURIComponent(text(value).replace(/\p{Cs}/gu, '\uFFFD'));
}

function parts(value: unknown, explode: boolean, write: (value: unknown) => string): string[] {
  if (!isJsonObject(value) || value instanceof Unencoded) return [value].flat().map(write);
  return Object.entries(value).flatMap(([key, item]) =>
    explode ? `${write(key)}=${write(item)}` : [write(key), write(item)],
  );
}

/** `name=value` texts of a query, form or cookie parameter. */
function pairs(name: string, value: unknown, { style, explode }: Style): string[] {
  if (style === 'deepObject' && (isJsonObject(value) || Array.isArray(value))) {
    return Object.entries(value).flatMap(([key, item]) => pairs(`${name}[${key}]`, item, { style, explode }));
  }
  const items = parts(value, explode, encoded);
  if (explode && isJsonObject(value) && !(value instanceof Unencoded)) return items;
  return (explode ? items : [items.join(DELIMITERS[style] ?? ',')]).map((item) => `${encoded(name)}=${item}`);
}

function pathText(name: string, value: unknown, { style, explode }: Style): string {
  if (style === 'matrix') return `;${pairs(name, value, { style: 'form', explode }).join(';')}`;
  const items = parts(value, explode, encoded);
  return style === 'label' ? `.${items.join(explode ? '.' : ',')}` : items.join(',');
}
