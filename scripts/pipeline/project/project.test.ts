import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { relative } from 'node:path';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { specFile } from '../../support/project.js';
import { edit, TILL, workspace } from '../../testing/workspace.js';
import { findStaleFiles } from '../check.js';
import { OUTPUTS } from '../emit.js';
import { generate } from '../generate.js';
import { selectApis } from '../sources.js';
import { answerIfUnchanged } from '../unchanged.js';
import { SCHEMA_FILE, shapeMistakes } from './config-shape.js';
import { findProject } from './index.js';

const CONFIG = 'paycontracts.yaml';
const SCHEMA = JSON.parse(readFileSync(SCHEMA_FILE, 'utf8'));
const OVERLAY =
  'overlay: 1.0.0\ninfo: {title: O, version: "1"}\nactions: [{target: $.info, update: {title: Overlaid}}]';

const repository = (files) => workspace({ '.git/HEAD': '', ...files });
const filesOf = (space, sources) =>
  Object.fromEntries(sources.map((api) => [api.name, relative(space.path(''), api.file)]));

describe('the APIs of a project', () => {
  it('come from the nearest config above, with paths from that file', () => {
    const space = repository({
      [CONFIG]: 'version: 1\napis: {outer: {spec: outer.yaml}}',
      [`pay/${CONFIG}`]: '\uFEFFversion: 1\r\nout: src/api\r\napis:\r\n  ledger: {spec: docs\\l.yaml}\r\n  inopay:\r\n',
      'pay/specs/unlisted/openapi.yaml': TILL,
    });
    expect(findProject(space.path('pay/specs/unlisted'))).toMatchObject({
      out: space.path('pay/src/api'),
      apis: [
        { name: 'ledger', file: space.path('pay/docs/l.yaml'), isOurs: false },
        { name: 'inopay', file: specFile('inopay'), isOurs: true },
      ],
    });
  });

  it.each([[{}], [{ [CONFIG]: 'version: 1' }]])('are those under specs/, broken or not, given %j', (config) => {
    const space = repository({
      ...config,
      'specs/ledger/openapi.yaml': ': [',
      'specs/ledger/Part.yaml': 'type: string',
      'specs/inopay/openapi.json': '{}',
      'specs/cards/cards-v2.yml': TILL,
      'specs/flat.yaml': Buffer.from(`\uFEFF${TILL}`, 'utf16le'),
      'specs/notes/plan.yaml': 'openapi: is nice',
    });
    const { apis } = findProject(space.path('specs/ledger'));
    expect(filesOf(space, apis)).toEqual({
      cards: 'specs/cards/cards-v2.yml',
      flat: 'specs/flat.yaml',
      inopay: 'specs/inopay/openapi.json',
      ledger: 'specs/ledger/openapi.yaml',
    });
    expect(apis.filter(({ isOurs }) => isOurs)).toEqual([]);
  });

  it('are the bundled five where specs/ holds no document, and nothing above the repository counts', () => {
    const space = repository({ 'specs/login.spec.ts': '' });
    expect(selectApis({ project: findProject(space.path('')) }).summary).toBe(
      'Using baynoy, bbpay, cake-merchant, inopay, paylony from the specs bundled with paycontracts.',
    );
  });

  it("take their folders' names when several are given by path, and the file's when one is", () => {
    const space = repository({ 'specs/a/openapi.yaml': TILL, 'else/b/openapi.yaml': TILL });
    const names = (...paths) =>
      selectApis({ apis: paths.map(space.path), project: findProject(space.path('')) }).sources.map(({ name }) => name);
    expect(names('specs/a/openapi.yaml', 'else/b/openapi.yaml')).toEqual(['a', 'b']);
    expect(names('specs/a/openapi.yaml')).toEqual(['openapi']);
  });

  it('keep their overlays unless a flag gives others', () => {
    const space = repository({ [CONFIG]: 'version: 1\napis: {a: {spec: a.yaml, overlays: [o.yaml]}}' });
    const overlaysOf = (request) =>
      selectApis({ ...request, project: findProject(space.path('')) }).sources[0].overlays;
    expect(overlaysOf({ apis: ['a'] })).toEqual([space.path('o.yaml')]);
    expect(overlaysOf({ overlays: [space.path('p.yaml')] })).toEqual([space.path('p.yaml')]);
  });
});

describe('a mistake in the config', () => {
  it.each([
    ['', '1:1: the file is empty'],
    ['out: x', '1:1: the config needs version. Add the line "version: 1".'],
    ['version: 2', '1:1: version must be 1.'],
    ['version: 1\nouts: x', '2:1: outs is not a setting here. Did you mean out?'],
    [
      'version: 1\napis:\n  a:\n    spec: a\n    overlay: [o]',
      ': overlay is not a setting here. Did you mean overlays?',
    ],
    [
      'version: 1\napis:\n  a:\n    spec: a\n    emit:\n      - clients',
      /:6:9: apis.a.emit.0 must be one of .* Did you mean client\?/,
    ],
    ['version: 1\napis:\n  a: {spec: a, emit: client}', '3:16: apis.a.emit must be a list, such as [a, b].'],
    ['version: 1\napis:\n  inopya: {}', /:3:\d+: inopya needs a spec.* Did you mean inopay\?/],
    ['version: 1\napis:\n  ../up: {spec: a}', '../up cannot name a folder. Did you mean up?'],
    ['version: 1\napis:\n  _runtime: {spec: a}', '_runtime cannot name a folder.'],
    ['version: 1\napis: {a: {spec: a}, A: {spec: b}}', 'A and a would share a folder'],
  ])('%j is named with its place', (text, message) => {
    expect(() => findProject(repository({ [CONFIG]: text }).path(''))).toThrow(message);
  });

  it("is one exactly when Ajv says so of the editors' schema", () => {
    const validate = new Ajv({ allowUnionTypes: true }).compile(SCHEMA);
    const odd = fc.constantFrom(null, 1, '', 'house', true, [], [''], ['zod'], {}, { constructor: 1 });
    const some = (fields) => fc.record(fields, { requiredKeys: [] });
    const api = some({ spec: odd, rules: odd, emit: odd, overlays: odd, allowRemote: odd });
    const config = some({ version: fc.constantFrom(1, 1, 1, '1'), out: odd, apis: fc.oneof(odd, some({ a: api })) });
    fc.assert(
      fc.property(config, (value) => (shapeMistakes(value).length === 0) === validate(value)),
      { seed: 15, numRuns: 2000 },
    );
    expect(SCHEMA.properties.apis.additionalProperties.properties.emit.items.enum.toSorted()).toEqual(
      Object.keys(OUTPUTS).sort(),
    );
  });
});

describe('generating a configured project', () => {
  const TWO =
    'version: 1\nout: "src/my api" # here\napis:\n  a: {spec: a.yaml, overlays: [o.yaml]}\n  b: {spec: b.yaml}\n';

  async function generated() {
    const space = repository({ [CONFIG]: TWO, 'a.yaml': TILL, 'b.yaml': TILL, 'o.yaml': OVERLAY });
    const options = () => ({ project: findProject(space.path('')) });
    await generate(options());
    return { space, options, answer: (...args) => answerIfUnchanged(['generate', ...args], space.path('src')) };
  }

  it('gives each API its own overlays, and answers at once until an input changes', async () => {
    const { space, answer } = await generated();
    expect(['a', 'b'].map((name) => space.read(`src/my api/${name}/openapi.json`).includes('Overlaid'))).toEqual([
      true,
      false,
    ]);
    const settled = /^Using a, b from .*paycontracts.yaml.\na: up to date\nb: up to date$/;
    for (const file of [CONFIG, 'a.yaml', 'o.yaml', 'src/my api/b/index.ts', 'src/my api/_runtime/values/json.ts']) {
      expect(answer()).toMatch(settled);
      const text = space.read(file);
      space.write(file, `${text}\n# Changed`);
      expect(answer(), file).toBeUndefined();
      space.write(file, text);
    }
    expect([answer('--watch'), answer('inopay'), answer('--out', 'other')]).toEqual([undefined, undefined, undefined]);
  });

  it('is not at rest when only one API has caught up with a changed config', async () => {
    const { space, options, answer } = await generated();
    space.write(CONFIG, edit(TWO, 'b.yaml}', 'b.yaml, emit: [client]}'));
    await generate({ ...options(), apis: ['a'] });
    expect(answer()).toBeUndefined();
  });

  it('fails check for the output of an API that was renamed, and generate removes it', async () => {
    const { space, options } = await generated();
    space.write(CONFIG, edit(TWO, '  b:', '  c:'));
    expect(await findStaleFiles(options())).toContainEqual({
      path: space.path('src/my api/b/index.ts'),
      reason: 'no longer generated',
    });
    await generate(options());
    expect(['b', 'c'].map((name) => existsSync(space.path(`src/my api/${name}`)))).toEqual([false, true]);
  });

  it('notices a folder that is renamed under specs/, and the last one going', async () => {
    const space = repository({ 'specs/a/openapi.yaml': TILL });
    await generate({ project: findProject(space.path('')) });
    expect(answerIfUnchanged(['generate'], space.path(''))).toContain('a: up to date');
    renameSync(space.path('specs/a'), space.path('specs/b'));
    expect(answerIfUnchanged(['generate'], space.path(''))).toBeUndefined();
    rmSync(space.path('specs'), { recursive: true });
    expect(answerIfUnchanged(['generate'], space.path(''))).toBeUndefined();
  });
});
