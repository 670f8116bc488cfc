import { expect, test } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { saved } from '../testing/served.js';
import { readCredentials } from './credentials.js';

const { api } = await loadApi('inopay');

// Files of this version must open in every later release.
const VERSION_1 = `{
  "version": 1,
  "api": "inopay",
  "credentials": [
    {"label": "full", "scheme": "oauth", "value": {"clientId": "fake-id", "clientSecret": "fake-secret"}},
    {"label": "narrow", "scheme": "oauth", "value": "fake-token", "scopes": ["kyc:read"]}
  ],
  "signingKey": "fake-signing-key",
  "webhookSecret": "fake-webhook-secret",
  "controlUrl": "http://127.0.0.1:4010/_sandbox"
}`;

test.each([
  ['as written', VERSION_1],
  ['with a BOM and CRLF', `\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', Buffer.from(`\uFEFF${VERSION_1}`, 'utf16le')],
])('a version 1 file opens whole %s', async (_name, content) => {
  expect(await readCredentials(saved(content), api)).toEqual(JSON.parse(VERSION_1));
});

test.each([
  ['', 'is empty'],
  [VERSION_1.replace('"fake-token"', 'fake-token'), 'is not valid JSON'],
  [VERSION_1.replace('"version": 1', '"version": 2'), '"version" must be 1'],
  [VERSION_1.replace('inopay', 'bbpay'), '"api" must be "inopay"'],
  [VERSION_1.replace('"oauth"', '"fake-secret"'), 'credentials[0].scheme must be a security scheme of inopay (oauth)'],
  [VERSION_1.replace('fake-token', 'fake\\r\\ntoken'), 'credentials[1].value holds a character that HTTP cannot carry'],
  [VERSION_1.replace('"scopes"', '"fake-secret"'), 'key 4 of credentials[1] is not one of'],
  [' '.repeat(2 ** 20 + 1), 'larger than the limit of 1 MiB'],
])('bad file %# is refused with its fault and none of its values', async (content, fault) => {
  const { message } = await readCredentials(saved(content), api).catch((error) => error);
  expect(message).toContain('credentials.json');
  expect(message).toContain(fault);
  expect(message).not.toContain('fake');
});
