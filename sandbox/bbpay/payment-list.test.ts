import fc from 'fast-check';
import { expect, test } from 'vitest';
import { APPROVED, openShop } from './testing/shop.js';

const at = (second: number) => new Date(Date.UTC(2031, 0, 31, 10, 0, second)).toISOString().slice(0, 19);

test('the samples fill three pages, newest first, and fund two currencies', async () => {
  const { bbpay } = await openShop({ empty: false });
  const pages = [];
  for await (const page of bbpay.listPayments().pages()) pages.push(page.items);
  expect(pages.map((items) => items.length)).toEqual([50, 50, 20]);
  expect(pages[0]?.[0]).toMatchObject({ paymentType: 'DEPOSIT', state: 'COMPLETED', created: '2031-01-31T09:00:00' });
  expect(await bbpay.listWithdrawalBalances()).toEqual([
    { currency: 'EUR', amount: 84 * 250 - 12 * 100 },
    { currency: 'USD', amount: 12 * 250 },
  ]);
});

test.each([30, 1100])('any mix of filters over %i payments gives what a plain scan gives', async (count) => {
  const { pay, bbpay, control } = await openShop();
  const made = [];
  for (let second = 0; second < count; second++) {
    const referenceId = `order-${second % 7}`;
    const { id } = await pay({ referenceId, card: APPROVED, preAuth: true });
    made.unshift({ id, referenceId, created: second, updated: second });
    const earlier = second % 3 === 0 ? made[9] : undefined;
    if (earlier) {
      await bbpay.voidPayment({ path: { id: earlier.id } });
      earlier.updated = second;
    }
    await control.advance(1);
  }
  const records = made;
  const maybe = <T>(values: fc.Arbitrary<T>) => fc.option(values, { nil: undefined, freq: 2 });
  const [early, late] = [maybe(fc.nat(25)), maybe(fc.integer({ min: count - 25, max: count }))];
  const queries = fc.tuple(
    early,
    late,
    early,
    late,
    maybe(fc.constant('order-3')),
    fc.nat(5),
    fc.constantFrom(3, 1000),
  );
  const property = fc.asyncProperty(queries, async ([from, until, since, before, reference, offset, limit]) => {
    const time = (second?: number) => (second === undefined ? undefined : at(second));
    const page = await bbpay.listPayments({
      query: {
        'created.gte': time(from),
        'created.lt': time(until),
        'updated.gte': time(since),
        'updated.lt': time(before),
        'referenceId.eq': reference,
        offset,
        limit,
      },
    });
    const matches = records
      .filter(({ created }) => created >= (from ?? 0) && created < (until ?? count))
      .filter(({ updated }) => updated >= (since ?? 0) && updated < (before ?? count))
      .filter(({ referenceId }) => referenceId === (reference ?? referenceId));
    expect(page.items.map(({ id }) => id)).toEqual(matches.slice(offset, offset + limit).map(({ id }) => id));
    expect(page.hasMore).toBe(matches.length > offset + limit);
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

test('a filter on 30 February is refused by name', async () => {
  const { bbpay } = await openShop();
  await expect(bbpay.listPayments({ query: { 'updated.lt': '2031-02-30T00:00:00' } })).rejects.toMatchObject({
    status: 400,
    details: [{ field: 'updated.lt' }],
  });
});
