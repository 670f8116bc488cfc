import { expect, test } from 'vitest';
import { runConform } from '../testing/served.js';
import { serveThings } from '../testing/things.js';

test.each([{}, { wrapper: 'data' }, { wrapper: 'thing', slash: '/' }])(
  'a run with %j changes only what it made, and removes that',
  async (shape) => {
    const { url, spec, touched, rows, before } = await serveThings(shape);
    const { code, output } = await runConform([spec], { url, allowWrites: true, budget: 40 });
    expect(touched).toEqual([]);
    expect([...rows.keys()]).toEqual(before);
    expect(code, output).toBe(0);
    expect(output).toContain('5 of 8 operations got a success');
    for (const name of ['updateAll', 'deleteAll', 'reset'])
      expect(output).toMatch(new RegExp(`${name}: .*--allow-destructive`));
  },
);

test('with no record of its own, a run does not fall back on a listed one', async () => {
  const answer = ({ method }) => method === 'POST' && new Response(null, { status: 403 });
  const { url, spec, touched } = await serveThings({ answer });
  const { output } = await runConform([spec], { url, allowWrites: true, budget: 0 });
  expect(touched).toEqual([]);
  expect(output).toContain('deleteThing: id comes from createThing, which answered 403');
});

test('a listed record that a POST answers with is not taken for its own', async () => {
  const answer = ({ method }) => method === 'POST' && Response.json({ id: 2, name: 'old 2' });
  const { url, spec, touched } = await serveThings({ answer });
  await runConform([spec], { url, allowWrites: true, budget: 0 });
  expect(touched).toEqual([]);
});

test('--allow-destructive lets it call the rest', async () => {
  const { url, spec, touched } = await serveThings();
  await runConform([spec], { url, allowWrites: true, allowDestructive: true, budget: 0 });
  expect(touched.join('\n')).toContain(`DELETE ${url}/things undefined`);
  expect(touched.join('\n')).toContain(`PUT ${url}/things/987654321`);
});
