/** How a segment such as `{name}.{ext}` is split. The client and the server share it, so that they cannot disagree. */
import { own } from './pointer.js';

/** By parameter: regular expressions that its schema holds each value to. */
export type ValuePatterns = Record<string, string[]>;

export const PLACEHOLDER = /\{([^{}]+)\}/g;

// A segment with very many separators is not worth every split.
const MAX_TRIES = 2000;

/** The texts around the parameters of a segment's template. */
export function textsOf(template: string): string[] {
  return template.split(/\{[^{}]+\}/).map(normalize);
}

export function namesOf(template: string): string[] {
  return Array.from(template.matchAll(PLACEHOLDER), (match) => match[1] as string);
}

/**
 * Of the splits that `fits` allows, the one furthest to the right: `{name}.{ext}` reads `a.b.csv` as `a.b` and `csv`.
 * No value is empty.
 */
export function splitSegment(
  segment: string,
  texts: string[],
  fits?: (value: string, position: number) => boolean,
): string[] | undefined {
  const prefix = texts[0] as string;
  const suffix = texts.at(-1) as string;
  if (!segment.startsWith(prefix) || !segment.endsWith(suffix)) return undefined;
  let tries = MAX_TRIES;
  const split = (rest: string, position: number): string[] | undefined => {
    if (position === 0) return rest && (fits?.(rest, 0) ?? true) ? [rest] : undefined;
    const separator = texts[position] as string;
    let at = rest.lastIndexOf(separator, rest.length - separator.length - 1);
    for (; at > 0 && tries-- > 0; at = rest.lastIndexOf(separator, at - 1)) {
      const value = rest.slice(at + separator.length);
      const before = (fits?.(value, position) ?? true) && split(rest.slice(0, at), position - 1);
      if (before) return [...before, value];
    }
    return undefined;
  };
  return split(segment.slice(prefix.length, segment.length - suffix.length), texts.length - 2);
}

/** Splits a normalized segment as the schemas allow, or else as if there were none, for validation to refuse. */
export function createSplitter(template: string, patterns: ValuePatterns): (segment: string) => string[] | undefined {
  const texts = textsOf(template);
  const rules = namesOf(template).map((name) => (own(patterns, name) ?? []).map((source) => new RegExp(source, 'u')));
  const fits = (value: string, position: number): boolean => {
    const decoded = value.replace(/%[0-7][\dA-F]/g, decodeURIComponent);
    return (rules[position] ?? []).every((rule) => rule.test(decoded));
  };
  return (segment) => splitSegment(segment, texts, fits) ?? splitSegment(segment, texts);
}

/** Gives each text one spelling: escapes are decoded, except of characters that could be delimiters. */
export function normalize(text: string): string {
  // Escaping a stray `%` as something undecodable keeps it from joining the characters that follow it.
  return text.replace(/(?:%[\da-f]{2})+|%/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes).replace(
        /[%/?#:@!$&'()*+,;=.]/g,
        (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
      );
    } catch {
      return '%FF';
    }
  });
}
