import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readItems } from './sequence-reader.js';
import { writeItem } from './sequences.js';

const EVENTS = { format: 'events', data: { '*': 'text' } };

async function read(rule, text, size) {
  const bytes = new TextEncoder().encode(text);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const items = [];
  for await (const item of readItems(chunks(), rule, { limit: 1e6, parse: JSON.parse, fail: Error })) items.push(item);
  return items;
}

// By the rules for interpreting an event stream in the HTML standard.
test.each([
  ['\ufeffdata: é\r\ndata:  b\r\n\r\n', [{ data: 'é\n b' }]],
  ['data:a\r\rdata: b\n\n', [{ data: 'a' }, { data: 'b' }]],
  [': comment\n\nevent: lost\n\ndata: a: b\nother: 1\n\n', [{ data: 'a: b' }]],
  ['data\n\ndata\ndata\n\ndata:', [{ data: '' }, { data: '\n' }]],
  ['id: 1\nretry: 20\ndata: a\n\nretry: soon\nid: \0\ndata: b\n\n', [{ id: '1', retry: 20, data: 'a' }, { data: 'b' }]],
  ['data: unfinished\n', []],
])('%j', async (text, events) => {
  for (const size of [1, 2, 1000]) expect(await read(EVENTS, text, size)).toEqual(events);
});

test('lines may end in CRLF or nothing, and a record may span lines', async () => {
  expect(await read({ format: 'lines' }, '1\r\n\r\n"a"', 1)).toEqual([1, 'a']);
  expect(await read({ format: 'records' }, '\x1e[\n1\n]\n\x1e2\n', 1)).toEqual([[1], 2]);
});

test('what is written is read, however it is cut', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a :\n\u2028é😀\x1e') });
  const rule = fc.constantFrom(
    EVENTS,
    { format: 'events', data: { '*': 'json' } },
    { format: 'lines' },
    { format: 'records' },
  );
  const holds = async (given, items, size) => {
    expect(await read(given, items.map((item) => writeItem(given, item)).join(''), size)).toEqual(items);
  };
  const items = fc.array(fc.record({ data: text }), { maxLength: 4 });
  await fc.assert(fc.asyncProperty(rule, items, fc.integer({ min: 1, max: 9 }), holds), { seed: 17 });
});
