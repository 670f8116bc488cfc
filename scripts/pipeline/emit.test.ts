import { describe, expect, it } from 'vitest';
import { typeErrors } from '../../testing/compile.js';
import { digest } from '../output/freshness.js';
import { followImports, importedPackages } from '../output/imports.js';
import { TILL, workspace } from '../testing/workspace.js';
import { findStaleFiles } from './check.js';
import { DEFAULT_OUTPUTS } from './emit.js';

const config = (emit) => `version: 1\napis: {till: {spec: till.yaml, emit: [${emit}]}}`;

async function emitted(emit) {
  const space = workspace({ 'paycontracts.yaml': config(emit), 'till.yaml': TILL });
  await space.generate();
  return space;
}

describe('emit', () => {
  it('gives code that compiles for each output alone', async () => {
    const files = [];
    for (const output of DEFAULT_OUTPUTS) {
      const space = await emitted(output);
      const written = Object.keys(space.snapshot()).filter((path) => path.endsWith('.ts'));
      files.push(...written.map((path) => space.path(`out/${path}`)));
    }
    expect(typeErrors(files)).toEqual([]);
  });

  it('writes nothing of the server for a client, and asks for no package', async () => {
    const space = await emitted('client');
    const paths = Object.keys(space.snapshot());
    expect(paths).toContain('till/index.ts');
    expect(paths.filter((path) => /server|fetch-client|till\/(webhooks|validators|compiled)/.test(path))).toEqual([]);
    const { exports, dependencies } = JSON.parse(space.read('out/package.json'));
    expect([exports['./till'], exports['./till/server'], dependencies]).toEqual(['./till/index.ts', undefined, {}]);
  });

  it('leaves the same bytes after an output is dropped as if it had never been there', async () => {
    const space = await emitted('client, server');
    space.write('paycontracts.yaml', config('webhooks'));
    await space.generate();
    expect(space.snapshot()).toEqual((await emitted('webhooks')).snapshot());
  });
});

it("follows imports, and takes none from a spec's text", () => {
  const files = {
    'a/index.ts': `import {\n  x,\n} from '../r/x.js';\n/** import y from 'left-pad'; */\nexport const s = "from \\"./y.js\\";";`,
    'a/y.ts': '',
    'r/x.ts': `export * from "./z.js";\nimport { z } from '@scope/pkg/deep';\nimport 'node:fs';`,
    'r/z.ts': "import type { X } from './x.js';",
  };
  expect(Object.keys(followImports({ 'a/index.ts': files['a/index.ts'] }, (path) => files[path]))).toEqual([
    'r/x.ts',
    'r/z.ts',
  ]);
  expect([...importedPackages(files)]).toEqual(['@scope/pkg']);
});

it('takes over a folder as the first release wrote it, and keeps the APIs that the project does not name', async () => {
  const old = { '_runtime/client/errors.ts': '// Moved since', 'till/index.ts': '// Old', 'inopay/index.ts': '// Old' };
  const part = (path, rest) => ({ ...rest, tool: 'older', files: { [path]: digest(old[path]) } });
  const apis = {
    till: part('till/index.ts', { title: 'Till', isOurs: false, document: 'd' }),
    inopay: part('inopay/index.ts', { title: 'Inopay', isOurs: true, document: 'd', inputs: {} }),
  };
  const space = workspace({
    ...Object.fromEntries(Object.entries(old).map(([path, text]) => [`out/${path}`, text])),
    'out/.paycontracts.json': JSON.stringify({ version: 1, shared: part('_runtime/client/errors.ts'), apis }),
    'specs/till/openapi.yaml': TILL,
  });
  expect((await space.generate()).removed).toEqual(['_runtime/client/errors.ts']);
  expect(space.read('out/inopay/index.ts')).toBe('// Old');
  expect(space.lines).toContain('warning: the shared runtime changed, so generate these too: inopay');
  expect(await findStaleFiles(space.options())).toEqual([]);
});
