import { expect, test } from 'vitest';
import { createRequestIds } from './request-id.js';

test('ids keep their form and never repeat, across draws and servers', () => {
  const ids = [createRequestIds(), createRequestIds()].flatMap((next) => Array.from({ length: 1000 }, next));
  expect(ids.filter((id) => !/^req_[\da-f]{20}$/.test(id))).toEqual([]);
  expect(new Set(ids).size).toBe(2000);
});
