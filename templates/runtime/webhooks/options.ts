import type { HmacScheme } from '../conventions.js';
import { checkOptionNames } from '../values/option-names.js';

export const VERIFY_OPTIONS = ['secret', 'toleranceSeconds', 'now', 'url', 'maxBodyBytes', 'type', 'verify'];

export const MAX_BODY_BYTES = 1024 * 1024;

const warned = new Set<string>();

/** Options are given anew with each delivery, and a warning for each would flood the log. */
export function checkWebhookOptions(options: object | undefined, known: readonly string[]): void {
  checkOptionNames(typeof options === 'object' ? (options ?? {}) : {}, known, (message) => {
    if (!warned.has(message)) console.warn(`Webhook options: ${message}`);
    warned.add(message);
  });
}

export function usableSecrets(secret: unknown): string[] {
  const secrets: unknown[] = [secret].flat();
  if (secrets.length > 0 && secrets.every((each) => typeof each === 'string' && each.trim() !== ''))
    // A secret read from a file often ends in a line break. It is also tried as given, in case that is part of it.
    return [...new Set((secrets as string[]).flatMap((each) => [each.trim(), each]))];
  throw new TypeError(
    'A webhook secret is empty or missing. Anyone could forge an event with it; check that it is set.',
  );
}

export function limitOption(name: string, value: number | undefined): number | undefined {
  if (value === undefined || (typeof value === 'number' && value >= 0)) return value;
  throw new TypeError(`${name} must be a number, zero or more`);
}

/** The URL, where the scheme signs one. */
export function signedUrl({ signed }: HmacScheme, url: string | undefined): string | undefined {
  if (!signed?.includes('$url')) return undefined;
  if (typeof url === 'string' && /^https?:\/\//i.test(url)) return url;
  throw new TypeError('This provider signs the URL. Pass url, exactly as it is registered with the provider.');
}
