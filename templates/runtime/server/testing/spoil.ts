import fc from 'fast-check';
import { writeRequest } from '../../../../conformance/http/write-request.js';
import { sampleOf } from '../../../../conformance/inputs/sample.js';
import { stringifyJson } from '../../values/json.js';
import { paylonySignature } from './requests.js';

const NAMES = ['__proto__', 'constructor', 'toString', 'toJSON', 'length', ''];
const NUMBERS = ['-0', '-1', '0.001', '1e400', '1e-400', '1e999999999', '9007199254740993', '9'.repeat(500)];
const ODD_JSON = [...NUMBERS, 'null', '[]', '{}', '"\\ud800"', '"\\u0000"', '{"__proto__":{"a":1}}', '{"toString":1}'];
const ODD_URL_TEXT = [
  ...NUMBERS,
  ...NAMES,
  '%',
  '%zz',
  '%FF',
  '%00',
  '%0A',
  '%2F',
  '%ED%A0%80',
  'NaN',
  'a'.repeat(3000),
];
const ODD_MEDIA_TYPES = [
  '',
  ';',
  '*/*',
  'text/plain',
  'multipart/form-data',
  'application/json; charset=utf-16',
  'application/json; charset=x',
];
const PLACEHOLDER = 'value to replace';

const jsonText = fc.oneof(fc.constantFrom(...ODD_JSON), fc.json({ maxDepth: 2, stringUnit: 'binary' }));
const urlText = fc.oneof(fc.constantFrom(...ODD_URL_TEXT), fc.string({ unit: 'grapheme' }).map(encodeURIComponent));
const headerText = fc.oneof(fc.constantFrom(...NAMES, 'Bearer', 't=,v1=', 'é', 'a'.repeat(3000)), fc.string());

/** A valid request for an operation, and an arbitrary of the same request with one to three faults in it. */
export function spoiledRequests(api, operation) {
  const draft = validDraft(api, operation);
  const { method, url, headers, body } = writeRequest(`http://127.0.0.1${api.basePath}`, draft);
  const start = {
    method,
    url,
    body,
    headers: { authorization: 'Bearer fake-key', 'x-api-key': 'fake-key', ...headers },
  };
  const faults = [...requestFaults(api, operation), ...(body === undefined ? [] : bodyFaults(draft, body))];
  return {
    valid: () => toRequest(operation, start),
    spoiled: fc.array(fc.oneof(...faults), { minLength: 1, maxLength: 3 }).map((chosen) => {
      const parts = { ...start };
      for (const { apply } of chosen) Object.assign(parts, apply(parts));
      const isSurelyInvalid = chosen.length === 1 && !!chosen[0].isSurelyInvalid;
      return { parts, isSurelyInvalid, request: () => toRequest(operation, parts) };
    }),
  };
}

function validDraft({ document }, operation) {
  const draft = { operation, path: {}, query: {}, header: {}, cookie: {}, body: undefined, mediaType: undefined };
  for (const { name, in: location, required, managed, example, schema } of operation.parameters) {
    if (required && !managed) draft[location][name] = example ?? sampleOf(document, schema);
  }
  const [content] = operation.body?.contents ?? [];
  if (!content) return draft;
  const body = Object.values(content.examples)[0] ?? sampleOf(document, content.schema);
  return { ...draft, body, mediaType: content.mediaType };
}

/** The key is new and the signature right, unless a fault replaces them, so that neither hides a fault in the body. */
function toRequest({ signature }, { method, url, headers, body }) {
  const signed = signature?.required ? { [signature.header.toLowerCase()]: paylonySignature(body ?? '') } : {};
  return new Request(url, {
    method,
    headers: { 'idempotency-key': crypto.randomUUID(), ...signed, ...headers },
    body: method === 'GET' ? undefined : body,
  });
}

function fault(values, apply, isSurelyInvalid = false) {
  return values.map((value) => ({ apply: (request) => apply(value, request), isSurelyInvalid }));
}

function requestFaults({ versioning }, { parameters, path, signature }) {
  const namesIn = (location) => parameters.filter((each) => each.in === location).map(({ name }) => name);
  const queryName = fc.tuple(
    fc.constantFrom(...namesIn('query'), '__proto__', '%'),
    fc.constantFrom('', '', '[]', '[a][b]'),
  );
  const headerNames = [
    'authorization',
    'x-api-key',
    'cookie',
    'content-encoding',
    'content-length',
    signature?.header,
    versioning?.header,
  ];
  const headerName = fc.constantFrom(...namesIn('header'), ...headerNames.filter(Boolean));
  const fromEnd = path
    .split('/')
    .reverse()
    .findIndex((segment) => segment.includes('{'));
  const withPath = (url, change) => url.replace(/^[^?]*/, change);
  return [
    fault(fc.constantFrom('PURGE', 'OPTIONS', 'REPORT'), (method) => ({ method }), true),
    fault(urlText, (text, { url }) => ({ url: withPath(url, (before) => `${before}/no/such/x${text}`) }), true),
    fault(urlText, (text, { url }) => ({
      url: withPath(url, (before) =>
        before
          .split('/')
          .with(-1 - Math.max(fromEnd, 0), text)
          .join('/'),
      ),
    })),
    fault(fc.tuple(queryName, urlText), ([name, text], { url }) => ({
      url: `${url}${url.includes('?') ? '&' : '?'}${name.join('')}=${text}`,
    })),
    fault(fc.tuple(headerName, headerText), ([name, text], { headers }) => ({
      headers: { ...headers, [name.toLowerCase()]: text },
    })),
  ];
}

function bodyFaults({ body: value, mediaType }, text) {
  const anyBody = [
    fault(fc.uint8Array({ maxLength: 40 }), (body) => ({ body })),
    fault(fc.constantFrom(...ODD_MEDIA_TYPES), (type, { headers }) => ({
      headers: { ...headers, 'content-type': type },
    })),
  ];
  if (mediaType !== 'application/json') {
    const name = fc.constantFrom(...Object.keys(value), ...NAMES);
    return [...anyBody, fault(fc.tuple(name, urlText), (pair) => ({ body: `${text}&${pair.join('=')}` }))];
  }
  const places = fc.constantFrom(...placesIn(value), ...NAMES.map((name) => [name]));
  const replacing = fault(fc.tuple(places, fc.option(jsonText)), ([place, json]) => {
    const changed = withValue(value, place, json === null ? undefined : PLACEHOLDER);
    return { body: stringifyJson(changed, { sortKeys: true }).replace(`"${PLACEHOLDER}"`, () => json) };
  });
  return [
    ...anyBody,
    fault(fc.integer({ min: 1, max: text.length - 1 }), (end) => ({ body: text.slice(0, end) }), true),
    fault(fc.constantFrom(65, 4000), (depth) => ({ body: `{"a":${'['.repeat(depth)}${']'.repeat(depth)}}` }), true),
    fault(jsonText, (body) => ({ body })),
    { arbitrary: replacing, weight: 8 },
  ];
}

function placesIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.keys(value).flatMap((key) => [[key], ...placesIn(value[key]).map((below) => [key, ...below])]);
}

function withValue(value, [key, ...below], replacement) {
  const member = below.length > 0 ? withValue(value[key], below, replacement) : replacement;
  return Array.isArray(value) ? value.with(Number(key), member) : { ...value, [key]: member };
}
