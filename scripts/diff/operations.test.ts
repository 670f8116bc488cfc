import { expect, test } from 'vitest';
import { breaksIn, changesBetween, documentWith, json, ref } from './testing/compare.js';

const text = { type: 'string' };
const replies = (responses) => ({ responses });
const typed = (type) => ({ content: { [type]: { schema: text } } });
const sending = (type) => ({ requestBody: typed(type) });
const giving = (type) => replies({ 200: typed(type) });
const query = (rest) => ({ parameters: [{ name: 'q', in: 'query', schema: text, ...rest }] });
const header = (name, schema) => replies({ 200: { headers: { [name]: { schema } } } });
const sunset = (day) => ({ deprecated: true, 'x-sunset': day });
const callback = (schema) => ({ callbacks: { done: { '{$url}': { post: { requestBody: json(schema) } } } } });

// biome-ignore format: one pair a line
test.each([
  ['an error no longer comes', replies({ 200: {}, 404: {} }), replies({ 200: {} }), []],
  ['a success no longer comes', replies({ 200: {}, 202: {} }), replies({ 200: {} }), ['response-removed']],
  ['a range of successes is narrowed', replies({ '2XX': json(text) }), replies({ 200: json(text) }), []],
  ['a new success has another body', replies({ 200: json(text) }), replies({ 200: json(text), 202: json({ type: 'integer' }) }), ['schema-type-changed']],
  ['an error leaves the shape of the default', replies({ 200: {}, default: json(text) }), replies({ 200: {}, 404: json({}), default: json(text) }), ['schema-type-changed']],
  ['a request may be of any media type', sending('application/json'), sending('application/*'), []],
  ['a request must be in a dialect', sending('application/json'), sending('application/merge-patch+json'), ['media-type-removed']],
  ['a media type is spelt another way', sending('application/json'), sending('Application/JSON; charset=UTF-8'), []],
  ['a reply comes in a dialect', giving('application/json; charset=utf-8'), giving('application/problem+json'), []],
  ['a reply comes in another charset', giving('text/plain'), giving('text/plain; charset=utf-16'), ['media-type-removed']],
  ['a reply may be of any media type', giving('text/csv'), giving('text/*'), ['media-type-removed']],
  ['a body becomes required', { requestBody: json(text) }, { requestBody: { required: true, ...json(text) } }, ['request-body-became-required']],
  ['a body goes', { requestBody: json(text) }, {}, ['request-body-removed']],
  ["a reply's header changes case", header('X-Left', text), header('x-left', text), []],
  ["a reply's header changes type", header('X-Left', { type: 'integer' }), header('X-Left', text), ['schema-type-changed']],
  ['a plain parameter is no longer exploded', query(), query({ explode: false }), []],
  ['a parameter may no longer be empty', query({ allowEmptyValue: true }), query(), ['parameter-serialization-changed']],
  ['a parameter goes after its sunset', query(sunset('2020-01-01')), {}, []],
  ['a parameter goes before its sunset', query(sunset('2999-01-01')), {}, ['parameter-removed']],
  ['a sunset is announced', {}, sunset('2999-01-01'), []],
  ['a sunset is put off', sunset('2998-01-01'), sunset('2999-01-01T00:00:00Z'), []],
  ['a sunset comes forward', sunset('2999-01-01'), sunset('2998-01-01'), ['sunset-brought-forward']],
  ['a sunset is announced after the day', {}, sunset('2020-01-01'), ['sunset-brought-forward']],
  ['a sunset is no date', {}, sunset('2999-02-30'), ['sunset-unreadable']],
  ['a sunset is dropped', sunset('2999-01-01'), { deprecated: true }, ['sunset-removed']],
  ['a callback may send more', callback({ enum: ['a'] }), callback(text), ['schema-constraint-changed']],
  ['a callback sends less', callback(text), callback({ enum: ['a'] }), []],
])('the breaks when %s', async (_name, before, after, rules) => {
  const changes = await changesBetween(documentWith(before), documentWith(after));
  expect(breaksIn(changes).map(({ rule }) => rule)).toEqual(rules);
});

test.each([
  ['2020-01-01', []],
  ['2999-01-01', ['operation-removed', 'type-removed']],
  [undefined, ['operation-removed', 'type-removed']],
])('an operation with the sunset %s goes, with the type that only it used', async (day, rules) => {
  const before = documentWith({ ...sunset(day), requestBody: json(ref('Old')) }, { Old: text });
  const changes = await changesBetween(before, documentWith({}, {}, { paths: {} }));
  expect(breaksIn(changes).map(({ rule }) => rule)).toEqual(rules);
});

const code = { authorizationUrl: 'https://id.example/a', tokenUrl: 'https://id.example/t', scopes: {} };
const oauth = (flows) => ({ type: 'oauth2', flows });
const key = (name) => ({ type: 'apiKey', in: 'header', name });

// biome-ignore format: one pair a line
test.each([
  ["a key's header changes case", key('X-Key'), key('x-key'), 0],
  ['a flow is added', oauth({ authorizationCode: code }), oauth({ authorizationCode: code, clientCredentials: code }), 0],
  ['a flow goes', oauth({ authorizationCode: code, implicit: code }), oauth({ implicit: code }), 1],
  ['a flow moves', oauth({ implicit: code }), oauth({ implicit: { ...code, authorizationUrl: 'https://id.example/b' } }), 1],
])('the breaks when %s', async (_name, before, after, count) => {
  const documents = [before, after].map((auth) => documentWith({}, {}, { components: { securitySchemes: { auth } } }));
  expect(breaksIn(await changesBetween(...documents))).toHaveLength(count);
});

test('an exported type that is no longer an object has lost its fields', async () => {
  const documents = [{ type: 'object', properties: { id: text } }, text].map((Spare) => documentWith({}, { Spare }));
  expect(breaksIn(await changesBetween(...documents))).toMatchObject([{ rule: 'schema-type-changed' }]);
});
