// Messages may be shown beside a form's field, so they say what is wanted and do not speak of schemas.
import { stringifyJson } from '../../../templates/runtime/values/json.js';
import { own } from '../../../templates/runtime/values/pointer.js';
import type { Rules } from '../assertions.js';

const MAX_VALUES_SHOWN = 12;

const TYPE_NOUNS: Record<string, string> = {
  array: 'an array',
  integer: 'an integer',
  null: 'null',
  object: 'an object',
};

const FORMAT_NOUNS: Record<string, string> = {
  byte: 'base64 text',
  date: 'a date such as 2030-01-31',
  'date-time': 'a date and time such as 2030-01-31T09:30:00Z',
  duration: 'a duration such as P1DT12H',
  email: 'an email address',
  hostname: 'a host name',
  ipv4: 'an IPv4 address',
  ipv6: 'an IPv6 address',
  time: 'a time such as 09:30:00Z',
  uri: 'a full URL',
  url: 'a full URL',
  uuid: 'a UUID',
};

export const describeFormat = (format: string): string =>
  `must be ${own(FORMAT_NOUNS, format) ?? `in the format ${format}`}`;

export const describeTypes = (types: string[]): string =>
  `must be ${types.map((type) => TYPE_NOUNS[type] ?? `a ${type}`).join(' or ')}`;

export function describeChoice(values: unknown[]): string {
  if (values.length === 0) return 'is not allowed';
  const shown = values.slice(0, MAX_VALUES_SHOWN).map((value) => stringifyJson(value));
  const rest = values.length > shown.length ? ` or ${values.length - shown.length} more` : '';
  return `must be ${values.length > 1 ? 'one of ' : ''}${shown.join(', ')}${rest}`;
}

/** The one rule of a schema, besides the mark that it has rules for objects. */
function onlyRule({ ownFields: _mark, ...rules }: Rules): Rules {
  return Object.keys(rules).length === 1 ? rules : {};
}

export function describeNot(excluded: Rules): string {
  const required = excluded['required'] as string[] | undefined;
  if (required && required.length > 1) return `must not have this combination of ${required.join(' and ')}`;
  const rule = onlyRule(excluded);
  if (rule['required']) return `must not have ${required}`;
  if (rule['pattern']) return `must not match the pattern ${rule['pattern']}`;
  if (rule['types']) return describeTypes(rule['types'] as string[]).replace('must', 'must not');
  const values = 'const' in rule ? [rule['const']] : (rule['enum'] as unknown[] | undefined);
  return values ? describeChoice(values).replace('must', 'must not') : 'is not an allowed value';
}

/** For a value that passes several branches of a `oneOf`. */
export function describeOverlap(branches: Rules[]): string {
  const names = branches.map((branch) => (onlyRule(branch)['required'] as string[] | undefined)?.join(' and '));
  return names.every(Boolean)
    ? `must have only one of ${names.join(', ')}`
    : 'is ambiguous: it fits several of the allowed forms';
}
