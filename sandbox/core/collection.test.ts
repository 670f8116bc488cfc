import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Collection } from './collection.js';

const create = (maxRecords) =>
  new Collection({
    id: ({ id }) => id,
    indexes: { state: ({ state }) => state, kind: ({ kind }) => kind },
    time: ({ at }) => at,
    maxRecords,
  });

test('a page is what filtering a plain list would give', () => {
  const letter = fc.constantFrom('a', 'b');
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const step = fc.record({
    action: fc.constantFrom('add', 'add', 'add', 'update', 'delete'),
    pick: fc.nat(),
    state: letter,
    kind: letter,
  });
  const query = fc.record({
    limit: fc.integer({ min: 1, max: 6 }),
    offset: fc.nat(4),
    from: maybe(fc.nat(20)),
    until: maybe(fc.nat(40)),
    where: fc.record({ state: maybe(letter), kind: maybe(letter) }),
  });
  fc.assert(
    fc.property(fc.array(step, { minLength: 10, maxLength: 60 }), query, (steps, { limit, offset, ...filters }) => {
      const records = create();
      const plain = [];
      steps.forEach(({ action, pick, state, kind }, at) => {
        if (action === 'add' || plain.length === 0) plain.unshift(records.add({ id: `r${at}`, at, state, kind }));
        else if (action === 'update') records.update(plain[pick % plain.length], { state });
        else records.delete(plain.splice(pick % plain.length, 1)[0].id);
      });
      const { from = 0, until = 99, where } = filters;
      const matches = plain.filter(
        (r) =>
          r.at >= from && r.at < until && r.state === (where.state ?? r.state) && r.kind === (where.kind ?? r.kind),
      );
      expect(records.page({ ...filters, limit, offset })).toMatchObject({
        items: matches.slice(offset, offset + limit),
        hasMore: matches.length > offset + limit,
      });

      let page = records.page({ ...filters, limit });
      const walked = [...page.items];
      while (page.hasMore) {
        records.add({ id: `late${walked.length}`, at: 98, state: 'a', kind: 'a' });
        page = records.page({ ...filters, limit, before: page.next });
        walked.push(...page.items);
      }
      expect(walked).toEqual(matches);
    }),
    { seed: 5, numRuns: 500 },
  );
});

test('a page deep in 100,000 records looks at a few dozen', () => {
  let looks = 0;
  const time = ({ at }) => {
    looks++;
    return at;
  };
  const records = new Collection({ id: ({ at }) => `r${at}`, indexes: { state: ({ state }) => state }, time });
  for (let at = 0; at < 100_000; at++) records.add({ at, state: at % 1000 === 0 ? 'rare' : 'common' });
  const { items } = records.page({
    limit: 3,
    until: 50_000,
    where: { state: 'rare' },
    filter: (record) => time(record) >= 0,
  });
  expect(items.map(({ at }) => at)).toEqual([49_000, 48_000, 47_000]);
  expect(looks).toBeLessThan(30);
});

test('the oldest records go when it is full', () => {
  const records = create(20);
  for (let at = 0; at < 21; at++) records.add({ id: `r${at}`, at, state: 'a' });
  expect([records.size, records.count('state', 'a'), records.get('r1'), records.get('r2').at]).toEqual([
    19,
    19,
    undefined,
    2,
  ]);
});
