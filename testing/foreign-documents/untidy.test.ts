import { readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { positionOf, workspace } from '../../scripts/testing/workspace.js';
import { typeErrors } from '../compile.js';
import { connect, sourcesIn } from './testing/round-trip.js';

const TEXT = readFileSync(new URL('./testing/untidy.yaml', import.meta.url), 'utf8');
const space = workspace({ 'untidy.yaml': TEXT });
let pair = {};
const call = (...args) => pair.call(...args);

beforeAll(async () => {
  await space.generate({ apis: ['untidy.yaml'] });
  pair = await connect(space.path('out/untidy'));
});

it('compiles under strict tsc', () => {
  expect(typeErrors(sourcesIn(space.path('out/untidy')))).toEqual([]);
});

it('sums up the flaws whose meaning is plain in one line', () => {
  expect(space.lines.filter((line) => line.includes('read past'))).toEqual([
    expect.stringMatching(/^untidy.yaml: warning: read past \d+ flaws .* paycontracts lint untidy.yaml$/),
  ]);
});

it.each([
  ['x-pagination:', 'kept as x-vendor-pagination'],
  ['x-errors:', 'kept as x-vendor-errors'],
  ['x-rate-limit:', 'kept as x-vendor-rate-limit'],
  ['{name: Content-Type', 'A parameter is left out'],
  ["pattern: '(?i)", 'validators do not check it'],
  ['post:\n      operationId: refundAll', 'a server never reaches refundAll'],
])('names %j with its place', (text, message) => {
  const line = space.lines.find((each) => each.startsWith(`untidy.yaml:${positionOf(TEXT, text)}: warning: `));
  expect(line).toContain(message);
});

it.each([
  ['getCharge', { path: { id: 'c 1' } }, '/charges/c%201'],
  ['captureCharge', { path: { id: 'c1' } }, '/charges/c1:capture'],
  ['getDailyReport', { query: { day: 'mon', page: 2, kind: 'daily' } }, '/reports?day=mon&page=2&kind=daily'],
  ['refundPart', { query: { amount: 2 } }, '/refunds?amount=2'],
])('%s reaches its handler', async (name, input, url) => {
  const seen = await call(name, input);
  expect(seen.request.url).toBe(`https://untidy.invalid/api${url}`);
  expect(seen.operation).toBe(name);
  expect(seen.received).toMatchObject(input);
});

it("applies the rules of a parameter in Swagger 2's style", async () => {
  const page = { status: 200, body: { content: [{ amount: 5 }] } };
  const seen = await call('chargesListV2', { query: { 'status[]': ['a', 'b'], limit: 100 } }, page);
  expect([seen.received.query, seen.result]).toEqual([{ 'status[]': ['a', 'b'], limit: 100 }, page.body]);
  expect((await call('chargesListV2', { query: { limit: 101 } })).error.status).toBe(400);
});

it.each([
  [{ amount: 1, code: '09', phone: '+1 2_3', note: 5, meta: [] }, true],
  [{ amount: 1, code: '1.10' }, true],
  [{ amount: 1, parent: null }, true],
  [{ amount: 1, parent: { amount: 2 } }, true],
  [{ amount: 1, parent: {} }, false],
  [{ amount: 1, code: 9 }, false],
  [{ amount: 1, phone: 'x' }, false],
  [{ amount: 0 }, false],
  [{}, false],
])('judges %j as its author meant', async (body, isValid) => {
  const seen = await call('postCharges', { body }, { status: 201, body: { amount: 1 } });
  expect(seen.error?.status).toBe(isValid ? undefined : 400);
});
