import { existsSync, rmSync } from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { edit, TILL, workspace } from '../testing/workspace.js';
import { watch } from './watch.js';

const A = 'specs/a/openapi.yaml';
const ID = 'specs/a/Id.yaml';
const SPLIT = edit(TILL, 'id: {type: string}', 'id: {$ref: Id.yaml}');

/** `after(change, text)` makes a change and gives what is printed until a line holds that text. */
async function watching(files, prepare) {
  const space = workspace(files);
  await prepare?.(space);
  const stop = new AbortController();
  async function after(change, text) {
    space.lines.length = 0;
    change();
    await vi.waitFor(() => expect(space.lines.join('\n')).toContain(text), { timeout: 120_000 });
    return [...space.lines];
  }
  let running = Promise.resolve();
  onTestFinished(() => {
    stop.abort();
    return running;
  });
  await after(() => {
    running = watch(space.options(), stop.signal);
  }, 'Watching');
  return { space, after };
}

it('redoes only the API whose file was saved', async () => {
  const { space, after } = await watching({ [A]: SPLIT, [ID]: 'type: string', 'specs/b/openapi.yaml': TILL });
  const lines = await after(() => space.write(ID, 'type: string\nmaxLength: 77'), 'Wrote');
  expect(lines).toEqual(['a: 2 operations, 1 webhook', expect.stringMatching(/^Wrote/)]);
  expect(space.read('out/a/openapi.json')).toContain('"maxLength": 77');
});

it('keeps the last output through broken saves, and goes on when they are mended', async () => {
  const { space, after } = await watching({ [A]: TILL });
  const before = space.snapshot();
  await after(() => space.write(A, 'openapi: ['), 'not valid YAML');
  await after(() => rmSync(space.path(A)), 'no such file');
  await after(() => space.write(A, SPLIT), 'cannot read specs/a/Id.yaml');
  expect(space.snapshot()).toEqual(before);
  await after(() => space.write(ID, 'type: string\nmaxLength: 77'), 'Wrote');
  expect(space.read('out/a/openapi.json')).toContain('"maxLength": 77');
});

it('follows APIs that are added and removed', async () => {
  const { space, after } = await watching({ [A]: TILL });
  await after(() => space.write('specs/b/openapi.yaml', TILL), 'Wrote');
  await after(() => rmSync(space.path('specs/a'), { recursive: true }), 'removed');
  expect(['out/a', 'out/b'].map((name) => existsSync(space.path(name)))).toEqual([false, true]);
});

it('does not ask for the APIs that it is about to generate after an upgrade', async () => {
  const { space } = await watching({ [A]: TILL, 'specs/b/openapi.yaml': TILL }, async (space) => {
    await space.generate();
    const manifest = JSON.parse(space.read('out/.paycontracts.json'));
    for (const api of Object.values(manifest.apis)) api.tool = 'older';
    space.write('out/.paycontracts.json', JSON.stringify(manifest));
    rmSync(space.path('out/_runtime/values/json.ts'));
  });
  expect(space.lines).toContain('b: 2 operations, 1 webhook');
  expect(space.lines.filter((line) => line.includes('warning'))).toEqual([]);
});

it('follows the config, and keeps going through a mistake in it', async () => {
  const config = (emit) => `version: 1\napis: {a: {spec: a.yaml, emit: [${emit}]}}`;
  const { space, after } = await watching({ 'a.yaml': TILL, 'paycontracts.yaml': config('client') });
  await after(() => space.write('paycontracts.yaml', config('servre')), 'Did you mean server?');
  await after(() => space.write('paycontracts.yaml', config('server')), 'Wrote');
  expect(['index', 'server'].map((name) => existsSync(space.path(`out/a/${name}.ts`)))).toEqual([false, true]);
});
