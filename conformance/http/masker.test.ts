import { expect, test } from 'vitest';
import { Masker } from './masker.js';

const draft = { operation: {}, path: {} };
const requestWith = (body) => ({
  method: 'POST',
  url: 'http://127.0.0.1/users',
  headers: { authorization: 'Bearer fake-key' },
  body,
});

test.each([
  ['{"password":"Tr0ub4dor&3"}', '{"password":"Xx1xx1xxx&1"}'],
  ['{"password":"abc"}', '{"password":"xxx"}'],
  ['{"password":12345}', '{"password":11111}'],
  ['{"password":null}', '{"password":null}'],
  ['{"password":["ab"]}', '{"password":["xx"]}'],
  ['{"password":"fake-key"}', '{"password":"***"}'],
  ['name=a&password=p%40ss', 'name=a&password=x%40xx'],
])('in a command, %s keeps its length and type but not its secret', (body, shown) => {
  const masker = new Masker([]);
  masker.add('fake-key', 'the credential "full"');
  const request = requestWith(body);
  expect(masker.curl({ draft, request })).toBe(
    `curl -X POST 'http://127.0.0.1/users' -H 'authorization: Bearer ***' --data-raw '${shown}'`,
  );
  expect(masker.masksIn(request)).toEqual(['the credential "full"']);
});
