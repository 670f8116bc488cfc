import { passesLuhn } from '../../templates/runtime/values/card-numbers.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import type { Draft } from './draft.js';
import type { Exchange } from './read-reply.js';

const MASK = '***';
// OAuth's own names are secret whether or not a spec marks them.
const ALWAYS_SENSITIVE = ['client_secret', 'access_token', 'refresh_token', 'password', 'secret'];
// Masking a shorter text wherever it occurs would garble ordinary words and numbers.
const SHORTEST_SECRET = 6;
const EXCERPT_LENGTH = 300;
const CARD_LIKE = /(?<![\w.])[2-6]\d{12,18}(?![\w.])/g;

/** Keeps credentials, values of sensitive names and card numbers out of results. */
export class Masker {
  private readonly secrets = new Set<string>();
  private readonly names: Set<string>;

  constructor(sensitiveNames: readonly string[]) {
    this.names = new Set([...sensitiveNames, ...ALWAYS_SENSITIVE].map((name) => name.toLowerCase()));
  }

  add(secret: string | undefined, shortest = 1): void {
    if (secret === undefined || secret.length < shortest) return;
    for (const form of [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)])
      this.secrets.add(form);
  }

  isSensitive(name: string): boolean {
    return this.names.has(name.toLowerCase());
  }

  text(text: string): string {
    const found = [...this.secrets].filter((secret) => text.includes(secret)).sort((a, b) => b.length - a.length);
    return found
      .reduce((masked, secret) => masked.replaceAll(secret, MASK), text)
      .replace(CARD_LIKE, (digits) => (passesLuhn(digits) ? MASK : digits));
  }

  /** The status and the start of the body, on one line. */
  reply({ draft, status, text, json }: Exchange): string {
    const isSecret = draft.operation.responses.some(
      ({ success, contents }) => success && contents.some(({ sensitive }) => sensitive),
    );
    if (isSecret && status < 300) return `${status} ${MASK}`;
    // A reply may repeat a sensitive input under another name, as a validation issue does.
    const sent = [
      ...sensitiveValues([draft.body, draft.path, draft.query, draft.header], (name) => this.isSensitive(name)),
      ...(hasSecretBody(draft) ? sensitiveValues([draft.body], () => true) : []),
    ];
    for (const value of sent) this.add(value, SHORTEST_SECRET);
    const body = this.text(json === undefined ? this.fields(text) : this.json(json, new Set(sent))).replace(
      /\s+/g,
      ' ',
    );
    return `${status} ${body.length > EXCERPT_LENGTH ? `${body.slice(0, EXCERPT_LENGTH)}…` : body || 'with no body'}`;
  }

  /** A command that repeats the request once the masked values are filled in. */
  curl({ draft, request }: Pick<Exchange, 'draft' | 'request'>): string {
    for (const value of sensitiveValues(draft.path, (name) => this.isSensitive(name))) this.add(value);
    const words = ['curl', ...(request.method === 'HEAD' ? ['--head'] : ['-X', request.method])];
    words.push(quote(this.text(this.fields(request.url))));
    for (const [name, value] of Object.entries(request.headers)) {
      const shown = this.isSensitive(name) ? MASK : this.text(this.fields(value));
      words.push('-H', quote(shown === '' ? `${name};` : `${name}: ${shown}`));
    }
    if (request.body !== undefined)
      words.push('--data-raw', quote(hasSecretBody(draft) ? MASK : this.text(this.body(request.body))));
    return words.join(' ');
  }

  private body(text: string): string {
    try {
      const value: unknown = JSON.parse(text);
      // The very bytes are kept where they can be, since a signature or a size may be the point.
      return sensitiveValues(value, (name) => this.isSensitive(name)).length > 0 ? this.json(value, new Set()) : text;
    } catch {
      return this.fields(text);
    }
  }

  private json(root: unknown, echoes: ReadonlySet<string>): string {
    const mask = (value: unknown, depth: number): unknown => {
      if (depth > 32) return '…';
      if (Array.isArray(value)) return value.map((item) => mask(item, depth + 1));
      if (!isJsonObject(value)) return echoes.has(String(value)) ? MASK : value;
      const entries = Object.entries(value);
      return Object.fromEntries(
        entries.map(([key, item]) => [key, this.isSensitive(key) ? MASK : mask(item, depth + 1)]),
      );
    };
    return stringifyJson(mask(root, 0));
  }

  /** Masks sensitive fields in a query, a form, a multipart body or JSON that does not parse. */
  private fields(text: string): string {
    const hide = (whole: string, start: string, name: string): string =>
      this.isSensitive(name) ? start + MASK : whole;
    return text
      .replace(/(name="([^"\r\n]{1,80})"\r\n\r\n)[^\r]*/g, hide)
      .replace(/("([^"\r\n]{1,80})"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|[\d.]+)/g, hide)
      .replace(/((?:^|[?&; ]|%5B)([\w.-]{1,80})(?:%5D)?=)[^&;\s]*/g, hide);
  }
}

function hasSecretBody({ operation }: Draft): boolean {
  return operation.body?.contents.some(({ sensitive }) => sensitive) ?? false;
}

function sensitiveValues(root: unknown, isSensitive: (name: string) => boolean): string[] {
  const found: string[] = [];
  const pending: [unknown, boolean][] = [[root, false]];
  for (const [value, inside] of pending) {
    if (Array.isArray(value) || isJsonObject(value)) {
      for (const [key, item] of Object.entries(value)) pending.push([item, inside || isSensitive(key)]);
    } else if (inside && value !== undefined && value !== null) found.push(String(value));
  }
  return found;
}

/** One word for a POSIX shell. Control characters are spelled out, so that the command stays on one line. */
function quote(text: string): string {
  if (!/\p{Cc}/u.test(text)) return `'${text.replaceAll("'", `'\\''`)}'`;
  const spell = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '\\x$&');
  return `$'${text.replace(/[\p{Cc}'\\]/gu, spell)}'`;
}
