import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { runConform, saved } from '../testing/served.js';
import { serveThings } from '../testing/things.js';

const SCHEMES = { securitySchemes: { key: { type: 'http', scheme: 'bearer' } } };
const refusal = (status) => new Response(null, { status });

async function run(server, flags) {
  const report = saved('', 'report.json');
  const ran = await runConform([server.spec], { url: server.url, budget: 0, report: [report], ...flags });
  return { ...ran, suite: JSON.parse(readFileSync(report, 'utf8')).suites[0] };
}

describe('--header', () => {
  test('goes with every request, and a secret one into no report', async () => {
    const server = await serveThings({ answer: ({ url }) => url.endsWith('/987654321') && refusal(500) });
    const { output } = await run(server, { header: ['X-Tenant: north', 'X-Api-Key: fake-key-1'] });
    expect(server.requests.map(({ headers }) => headers.get('x-tenant') + headers.get('x-api-key'))).toEqual(
      server.requests.map(() => 'northfake-key-1'),
    );
    expect(output).toContain("-H 'x-tenant: north' -H 'x-api-key: ***'");
    expect(output).not.toContain('fake-key-1');
  });

  test('that carries a credential of the spec is left out where a check needs none', async () => {
    const answer = ({ headers }) => headers.get('authorization') !== 'Bearer fake-Key-1' && refusal(401);
    const server = await serveThings({ answer, more: { components: SCHEMES, security: [{ key: [] }] } });
    const { code, suite } = await run(server, { header: ['Authorization: Bearer fake-Key-1'] });
    expect(code).toBe(0);
    expect(suite.results).toContainEqual(
      expect.objectContaining({ check: 'refuses a request with no credential', outcome: 'passed' }),
    );
  });

  test.each([
    [{ header: ['fake-key'] }, "--header number 1 must be written 'Name: value'"],
    [{ header: ['A: b\r\nC: d'] }, 'on one line'],
    [{ header: ['X-Key: sk_live_fake'], allowWrites: true }, 'holds a live key'],
  ])('refuses %j before it sends anything', async (flags, message) => {
    const server = await serveThings();
    await expect(run(server, flags)).rejects.toThrow(message);
    expect(server.requests).toEqual([]);
  });
});

test('a credential that no operation takes gives a warning', async () => {
  const server = await serveThings({ more: { components: SCHEMES } });
  const credentials = saved({ version: 1, api: 'things', credentials: [{ scheme: 'key', value: 'fake-key' }] });
  expect((await run(server, { credentials })).output).toContain('A key credential was given and never sent');
});

test.each([
  [25, 0],
  [26, 1],
])('with 2 of 8 operations reached, --min-coverage %i exits with %i', async (minCoverage, expected) => {
  const { code, output } = await run(await serveThings(), { minCoverage });
  expect(output).toContain('createThing: it writes, and --allow-writes was not given');
  expect(code).toBe(expected);
});

describe('with a server that fails on one character', () => {
  const answer = (_, body) => typeof body?.name === 'string' && body.name.includes('\\') && refusal(500);
  const flags = { allowWrites: true, budget: 100, check: ['search'], operation: ['createThing', 'putThing'] };

  test('one finding has both places, and a shrunk request that repeats it', async () => {
    const { code, suite } = await run(await serveThings({ answer }), flags);
    expect(code).toBe(1);
    expect(suite.findings).toHaveLength(1);
    const failures = suite.results.filter(({ outcome, check }) => outcome === 'failed' && check.endsWith('body name'));
    expect(failures.map(({ operation }) => operation)).toEqual(flags.operation);
    expect(failures[0].curl).toContain(String.raw`'{"name":"\\"}'`);
    const { stdout } = await promisify(execFile)('bash', [
      '-c',
      `${failures[0].curl} --noproxy '*' -s -w '%{http_code}'`,
    ]);
    expect(stdout).toBe('500');
  });

  test('--known accepts it, until it is mended', async () => {
    const known = `${saved('')}.known.json`;
    const server = await serveThings({ answer });
    await expect(run(server, { ...flags, known })).rejects.toThrow('there is no such file');
    await run(server, { ...flags, known, updateKnown: true });
    const { version, findings } = JSON.parse(readFileSync(known, 'utf8'));
    expect(version).toBe(1);
    expect(findings).toContainEqual({ api: 'things', operation: 'putThing', check: 'survives any value of body name' });
    const again = await run(server, { ...flags, known });
    expect([again.code, again.suite.findings[0].outcome]).toEqual([0, 'known']);
    expect((await run(await serveThings(), { ...flags, known })).output).toMatch(/known findings passed this time/);
  });

  test('--skip leaves it out, and a name that fits nothing is refused', async () => {
    const server = await serveThings({ answer });
    expect((await run(server, { ...flags, check: undefined, skip: ['search'] })).code).toBe(0);
    await expect(run(server, { skip: ['serach'] })).rejects.toThrow('Did you mean search?');
  });
});

test('a field is not blamed when the request fails without it too', async () => {
  let posts = 0;
  const server = await serveThings({ answer: ({ method }) => method === 'POST' && posts++ >= 2 && refusal(500) });
  const { suite } = await run(server, { allowWrites: true, budget: 20, operation: ['createThing'] });
  const failed = suite.results.filter(({ outcome }) => outcome === 'failed').map(({ check }) => check);
  expect(failed).toContain('no request causes a server error');
  expect(failed.filter((check) => check.includes('name'))).toEqual([]);
});

test('other seeds send other bodies', async () => {
  const bodiesOf = async (seed) => {
    const bodies = new Set();
    const server = await serveThings({ answer: (_, body) => void bodies.add(body?.name) });
    await run(server, { seed, allowWrites: true, budget: 100, check: ['several fields'], operation: ['createThing'] });
    return [...bodies].filter((name) => !/^sample/.test(name));
  };
  const first = await bodiesOf(1);
  expect(await bodiesOf(1)).toEqual(first);
  expect(await bodiesOf(2)).not.toEqual(first);
});
