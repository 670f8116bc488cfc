// What we write, as programs that we did not write read it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import express from 'express';
import { expect, onTestFinished, test } from 'vitest';
import { joined, listening } from './testing/joined.js';

test("Express reads the client's brackets as the values that were given", async () => {
  const seen = [];
  const app = express().set('query parser', 'extended');
  app.use(express.urlencoded({ extended: true }), ({ query, body }, response) => {
    seen.push(body ?? query);
    response.sendStatus(204);
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());

  const { createClient } = await joined('deep-object-lists');
  const client = createClient({ baseUrl: `http://127.0.0.1:${server.address().port}` });
  const query = { include: ['only'] };
  const body = { lines: [{ rates: ['a&b', 'c+é'] }, { rates: ['[d]'] }] };
  await client.listInvoices({ query });
  await client.createInvoice({ body });
  expect(seen).toEqual([query, body]);
});

test("Node's EventSource reads the server's events", async () => {
  const body = [{ data: ' two\n\nlines é', id: '7' }, ': ping\n\n', { event: 'end', data: 'a: b' }];
  const { createServer } = await joined('event-stream');
  const url = await listening(createServer({ handlers: { watchEvents: () => ({ status: 200, body }) } }).fetch);
  const program = `const source = new EventSource(process.argv[1]);
    const show = ({ type, data, lastEventId }) => console.log(JSON.stringify([type, data, lastEventId]));
    source.onmessage = show;
    source.addEventListener('end', (event) => (show(event), source.close()));`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--experimental-eventsource',
    '-e',
    program,
    `${url}/events`,
  ]);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual([
    ['message', ' two\n\nlines é', '7'],
    ['end', 'a: b', '7'],
  ]);
});
