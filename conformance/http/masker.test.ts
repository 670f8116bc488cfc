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

const replyOf = (text, json) => ({ draft: { ...draft, operation: { responses: [] } }, status: 400, text, json });

test.each([
  ['card 4000000000000408', 'card ***'],
  ['card 4000 0000 0000 0408 was declined', 'card *** was declined'],
  ['card 4000-0000-0000-0408', 'card ***'],
  ['Declined: 4000000000000408.', 'Declined: ***.'],
  ['card_4000000000000408', 'card_***'],
  ['order-40000000000000000000000000', 'order-40000000000000000000000000'],
])('a reply that says "%s" is shown as "%s"', (said, shown) => {
  const masker = new Masker([]);
  expect(masker.reply(replyOf(said))).toBe(`400 ${shown}`);
  expect(masker.reply(replyOf('', { message: `a\n${said}` }))).toBe(`400 {"message":"a\\n${shown}"}`);
});

test.each(['4000000000000408', 'fake-key-0123456'])('a value that is cut short shows no part of %s', (secret) => {
  const masker = new Masker([]);
  masker.add('fake-key-0123456');
  for (let before = 40; before < 60; before++)
    expect(masker.text(masker.value(`${'x'.repeat(before)} ${secret} ${'x'.repeat(80)}`))).toMatch(/^"[x* ]+… /);
});
