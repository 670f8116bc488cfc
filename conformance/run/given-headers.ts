import type { Api } from '../../scripts/model/types.js';
import { InputError } from '../../scripts/support/input-error.js';
import type { StoredCredential } from './credentials.js';

const HEADER = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([\x20-\x7e]*)$/;
const SET_BY_HTTP = ['host', 'content-length', 'transfer-encoding', 'connection', 'upgrade', 'expect', 'keep-alive'];

/**
 * Reads the values of `--header`. One that carries a credential of the spec becomes that credential, so that checks
 * can leave it out or spoil it. No error repeats a value, which may be a secret.
 */
export function readHeaders(
  api: Api,
  lines: readonly string[],
): { headers: Record<string, string>; credentials: StoredCredential[] } {
  const headers = new Map<string, string>();
  const credentials: StoredCredential[] = [];
  for (const [index, line] of lines.entries()) {
    const [, given, value = ''] = HEADER.exec(line.trim()) ?? [];
    if (!given)
      throw new InputError(`--header number ${index + 1} must be written 'Name: value', in ASCII and on one line.`);
    const name = given.toLowerCase();
    if (SET_BY_HTTP.includes(name)) throw new InputError(`--header cannot set ${given}, which HTTP itself manages.`);
    const credential = credentialIn(api, name, value);
    if (credential) credentials.push({ label: `--header ${given}`, ...credential });
    else headers.set(name, headers.has(name) ? `${headers.get(name)}${name === 'cookie' ? ';' : ','} ${value}` : value);
  }
  return { headers: Object.fromEntries(headers), credentials };
}

function credentialIn(
  { schemes, operations }: Api,
  name: string,
  value: string,
): Omit<StoredCredential, 'label'> | undefined {
  const [, kind = '', token = ''] = name === 'authorization' ? (/^(bearer|basic) +(\S+)$/i.exec(value) ?? []) : [];
  const inUse = schemes.filter((scheme) =>
    operations.some(({ security }) => security.some((each) => scheme.name in each)),
  );
  for (const scheme of inUse) {
    if (scheme.kind === 'apiKey' && scheme.in === 'header' && scheme.parameter.toLowerCase() === name && value)
      return { scheme: scheme.name, value };
    if (['bearer', 'oauth'].includes(scheme.kind) && /bearer/i.test(kind)) return { scheme: scheme.name, value: token };
    if (scheme.kind !== 'basic' || !/basic/i.test(kind)) continue;
    const [username = '', ...rest] = Buffer.from(token, 'base64').toString().split(':');
    return { scheme: scheme.name, value: { username, password: rest.join(':') } };
  }
  return undefined;
}
