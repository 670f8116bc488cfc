import { groupByName } from './coerce.js';

/** Values by name, in the order given. Names are decoded; values are not, so that delimiters can still be found. */
export type Pairs = Map<string, string[]>;

/** Gives `undefined` for a text that is not percent-encoded UTF-8. */
export type Decode = (text: string) => string | undefined;

export const decodePercent: Decode = (text) => {
  if (!text.includes('%')) return text;
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
};

export const decodeForm: Decode = (text) => decodePercent(text.replaceAll('+', ' '));

/** Cookies are usually percent-encoded, but nothing says that they must be. */
export const decodeCookie = (text: string): string => decodePercent(text) ?? text;

export function splitPair(text: string): [string, string] {
  const at = text.indexOf('=');
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}

/** Reads a query string or a form body. */
export function parseQuery(text: string): Pairs {
  const pairs = text.split('&').filter(Boolean).map(splitPair);
  return groupByName(pairs.map(([name, value]) => [decodeForm(name) ?? name, value]));
}

export function parseCookies(header: string | null): Pairs {
  const pairs = (header ?? '').split(';').map((cookie) => splitPair(cookie.trim()));
  return groupByName(
    pairs.filter(([name]) => name).map(([name, value]) => [decodeCookie(name), value.replace(/^"(.*)"$/, '$1')]),
  );
}
