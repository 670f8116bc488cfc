import type { Check, OperationChecks } from '../../validation/check.js';
import { setOwn } from '../../values/pointer.js';
import type { Field, OperationDefinition, SchemeDefinition } from '../contracts/definition.js';
import type { Exchange } from '../contracts/request-state.js';
import type { PathValues } from '../routing/router.js';
import type { Finding } from './issues.js';
import { type Decode, decodeCookie, decodeForm, decodePercent, type Pairs, parseCookies, parseQuery } from './pairs.js';
import { readSingle, takeFields } from './styles.js';

type Values = Record<string, unknown>;
type Texts = { get(name: string): string | null | undefined };

export interface Parameters {
  path: Values;
  query: Values;
  headers: Values;
  cookies: Values;
}

export type ParameterReader = (exchange: Exchange, pathValues: PathValues, findings: Finding[]) => Parameters;

const trim: Decode = (text) => text.trim();

/** Reads and checks an operation's parameters. What is wrong with them is added to `findings`. */
export function createParameterReader(
  operation: OperationDefinition,
  checks: OperationChecks | undefined,
  schemes: SchemeDefinition[],
): ParameterReader {
  const { path, query, header, cookie } = operation.parameters ?? {};
  const readQuery = query && pairsReader(query, decodeForm, credentialNames(schemes, 'query'));
  const readCookies = cookie && pairsReader(cookie, decodeCookie, credentialNames(schemes, 'cookie'));
  const readPath = path && singlesReader(path, (name) => name, decodePercent);
  const readHeaders = header && singlesReader(header, (name) => name.toLowerCase(), trim);

  return ({ request, search }, pathValues, findings) => ({
    path: readPath ? finish(readPath(pathValues), path, checks?.path, findings) : {},
    query: readQuery ? finish(readQuery(parseQuery(search)), query, checks?.query, findings) : {},
    headers: readHeaders ? finish(readHeaders(request.headers), header, checks?.headers, findings) : {},
    cookies: readCookies
      ? finish(readCookies(parseCookies(request.headers.get('cookie'))), cookie, checks?.cookies, findings)
      : {},
  });
}

/** Checks the values of one location, then fills in its defaults. */
function finish(values: Values, fields: Field[], check: Check | undefined, findings: Finding[]): Values {
  const issues = check?.(values);
  if (issues) findings.push({ issues, value: values });
  for (const field of fields) {
    if (field.default !== undefined && !Object.hasOwn(values, field.name)) setOwn(values, field.name, field.default);
  }
  return values;
}

function singlesReader(fields: Field[], keyOf: (name: string) => string, decode: Decode): (texts: Texts) => Values {
  const keyed = fields.map((field) => ({ field, key: keyOf(field.name) }));
  return (texts) => {
    const values = {};
    for (const { field, key } of keyed) {
      const raw = texts.get(key);
      if (typeof raw === 'string') setOwn(values, field.name, readSingle(field, raw, decode));
    }
    return values;
  };
}

/** A free-form object takes every name that is left over, but must not take a credential. */
function pairsReader(fields: Field[], decode: Decode, credentials: string[]): (pairs: Pairs) => Values {
  const hidden = credentials.filter((name) => !fields.some((field) => field.name === name));
  return (pairs) => {
    for (const name of hidden) pairs.delete(name);
    return takeFields(fields, pairs, decode);
  };
}

function credentialNames(schemes: SchemeDefinition[], location: 'query' | 'cookie'): string[] {
  return schemes.flatMap((scheme) => (scheme.kind === 'apiKey' && scheme.in === location ? [scheme.parameter] : []));
}
