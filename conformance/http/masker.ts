import { curlLine } from '../../scripts/support/shell.js';
import { hideCardNumbers } from '../../templates/runtime/values/card-numbers.js';
import { isJsonObject, stringifyJson } from '../../templates/runtime/values/json.js';
import { MASK, mapLeaves, secretNames } from '../../templates/runtime/values/mask.js';
import type { Draft, RawRequest } from './draft.js';
import type { Exchange } from './read-reply.js';
import { jsonOrNothing } from './transmit.js';

const isUsualSecret = secretNames([]);
// OAuth's own names are secret whether or not a spec marks them.
const ALWAYS_SENSITIVE = ['client_secret', 'access_token', 'refresh_token', 'password', 'secret'];
// Masking a shorter text wherever it occurs would garble ordinary words and numbers.
const SHORTEST_SECRET = 6;
const EXCERPT_LENGTH = 300;

/** Keeps credentials, values of sensitive names and card numbers out of results. */
export class Masker {
  private readonly secrets = new Map<string, string>();
  private readonly names: Set<string>;

  constructor(sensitiveNames: readonly string[]) {
    this.names = new Set([...sensitiveNames, ...ALWAYS_SENSITIVE].map((name) => name.toLowerCase()));
  }

  /** `label` tells a reader what to put in place of its mask. */
  add(secret: string | undefined, label = ''): void {
    if (!secret) return;
    for (const form of [
      secret,
      encodeURIComponent(secret.replace(/\p{Cs}/gu, '')),
      JSON.stringify(secret).slice(1, -1),
    ])
      if (form && !this.secrets.get(form)) this.secrets.set(form, label);
  }

  addHeader(name: string, value: string): void {
    if (isUsualSecret(name) || /key|auth|session/.test(name))
      this.add(value.replace(/^(?:bearer|basic|token) +/i, ''), `what --header gave for ${name}`);
  }

  isSensitive(name: string): boolean {
    return this.names.has(name.toLowerCase());
  }

  text(text: string): string {
    return hideCards(this.secretsIn(text).reduce((masked, secret) => masked.replaceAll(secret, MASK), text));
  }

  /** A short text of a value, with the secrets inside it masked. */
  value(value: unknown): string {
    const text = value === undefined ? 'nothing' : this.json(value, new Set());
    // Masked before it is cut, since a part of a secret is no longer recognised.
    const masked = this.text(text);
    return masked.length > 80 ? `${masked.slice(0, 60)}… (${text.length} characters)` : masked;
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
    for (const value of sent) if (value.length >= SHORTEST_SECRET) this.add(value);
    const body = this.text(json === undefined ? this.fields(text) : this.json(json, new Set(sent))).replace(
      /\s+/g,
      ' ',
    );
    return `${status} ${body.length > EXCERPT_LENGTH ? `${body.slice(0, EXCERPT_LENGTH)}…` : body || 'with no body'}`;
  }

  /** A command that repeats the request once each mask is filled in. Sensitive values get stand-ins of the same form. */
  curl({ draft, request }: Pick<Exchange, 'draft' | 'request'>): string {
    const shown = (text: string): string => this.text(this.fields(text, this.standIn));
    const headers = Object.entries(request.headers).map(([name, value]) => [
      name,
      this.isSensitive(name) ? this.standIn(value) : shown(value),
    ]);
    const url = sensitiveValues(draft.path, (name) => this.isSensitive(name)).reduce(
      (text, value) => text.replace(`/${encodeURIComponent(value)}`, `/${MASK}`),
      request.url,
    );
    const body = request.body === undefined ? undefined : this.text(this.body(request.body, hasSecretBody(draft)));
    return curlLine({ method: request.method, url: shown(url), headers: Object.fromEntries(headers), body });
  }

  /** What the masks in a request's command stand for. */
  masksIn({ url, headers, body = '' }: RawRequest): string[] {
    let text = [url, ...Object.values(headers), body].join('\n');
    const labels = this.secretsIn(text).flatMap((secret) => {
      const isThere = text.includes(secret);
      text = text.replaceAll(secret, MASK);
      return (isThere && this.secrets.get(secret)) || [];
    });
    return [...new Set(labels), ...(hideCards(text) === text ? [] : ['a test card number'])];
  }

  private secretsIn(text: string): string[] {
    return [...this.secrets.keys()].filter((secret) => text.includes(secret)).sort((a, b) => b.length - a.length);
  }

  /** A value that breaks a length or a pattern must still break it, and one that fits must still fit. */
  private readonly standIn = (text: string): string => {
    const isKnown = this.secretsIn(text).some((secret) => this.secrets.get(secret)) || hideCards(text) !== text;
    if (isKnown) return this.text(text);
    return text.replace(/%[\dA-F]{2}|\\.|[\p{L}\d]/gu, (part) =>
      /^[%\\]/.test(part) ? part : /\d/.test(part) ? '1' : /\p{Lu}/u.test(part) ? 'X' : 'x',
    );
  };

  private body(text: string, isSecret: boolean): string {
    const value = jsonOrNothing(text);
    if (value === undefined) return isSecret ? MASK : this.fields(text, this.standIn);
    // The very bytes are kept where they can be, since a signature or a size may be the point.
    if (!isSecret && sensitiveValues(value, (name) => this.isSensitive(name)).length === 0) return text;
    const replace = (leaf: unknown, secret: boolean): unknown => {
      if (!secret || leaf === null || typeof leaf === 'boolean') return leaf;
      return typeof leaf === 'string' ? this.standIn(leaf) : (jsonOrNothing(this.standIn(String(leaf))) ?? MASK);
    };
    return stringifyJson(mapLeaves(value, (name) => this.isSensitive(name), replace, isSecret));
  }

  private json(root: unknown, echoes: ReadonlySet<string>): string {
    const mask = (leaf: unknown, secret: boolean): unknown => (secret || echoes.has(String(leaf)) ? MASK : leaf);
    return stringifyJson(mapLeaves(root, (name) => this.isSensitive(name) || isUsualSecret(name), mask));
  }

  /** Replaces sensitive fields in a query, a form, a multipart body or JSON that does not parse. */
  private fields(text: string, replace = (_: string): string => MASK): string {
    const hide = (whole: string, start: string, name: string): string =>
      this.isSensitive(name) ? start + replace(whole.slice(start.length)) : whole;
    return text
      .replace(/(name="([^"\r\n]{1,80})"\r\n\r\n)[^\r]*/g, hide)
      .replace(/("([^"\r\n]{1,80})"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|[\d.]+)/g, hide)
      .replace(/((?:^|[?&; ]|%5B)([\w.-]{1,80})(?:%5D)?=)[^&;\s]*/g, hide);
  }
}

function hideCards(text: string): string {
  return hideCardNumbers(text, MASK);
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
