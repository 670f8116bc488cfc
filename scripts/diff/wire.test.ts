import { expect, test } from 'vitest';
import { edit, HEAD } from '../testing/workspace.js';
import { diff } from './index.js';
import { repository } from './testing/repository.js';

const FIELDS = 'schema: {properties: {meta: {type: object}, tags: {type: array}}}, encoding: {';
const TEXT = `${HEAD}paths:
  /a:
    post:
      requestBody:
        content:
          application/x-www-form-urlencoded: {${FIELDS}meta: {style: deepObject, explode: true}}}
      responses:
        '204': {description: Done, headers: {Next: {required: true, schema: {}}, Prev: {required: false, schema: {}}}}
webhooks:
  paid: {post: {parameters: [{name: Proof, required: true, in: header, schema: {}}]}}
`;
const repo = repository({ 'pay.yaml': TEXT });
const WITH_NEW_FIELD = `${FIELDS.replace('{meta', '{more: {}, meta')}more: {style: deepObject}, `;

test.each([
  ["a form's field has another style", 'deepObject', 'form', ['form-serialization-changed']],
  ["a form's field loses its style", 'meta: {style: deepObject, explode: true}', '', ['form-serialization-changed']],
  [
    "a form's field gains a style",
    'encoding: {',
    'encoding: {tags: {explode: false}, ',
    ['form-serialization-changed'],
  ],
  ['a new field comes with a style', FIELDS, WITH_NEW_FIELD, []],
  ['a response header becomes optional', 'Next: {required: true, ', 'Next: {', ['response-header-became-optional']],
  ['a response header becomes required', 'required: false', 'required: true', []],
  ["a webhook's header is renamed", 'Proof', 'Signature', ['parameter-removed']],
  ["a webhook's header becomes optional", 'Proof, required: true', 'Proof', ['parameter-removed']],
  ['a webhook has another method', 'paid: {post', 'paid: {put', ['route-changed']],
])('the breaks when %s', async (_name, from, to, rules) => {
  const [{ changes }] = await diff('HEAD', { apis: [repo.write('pay.yaml', edit(TEXT, from, to))] });
  expect(changes.filter(({ impact }) => impact === 'breaking').map(({ rule }) => rule)).toEqual(rules);
});
