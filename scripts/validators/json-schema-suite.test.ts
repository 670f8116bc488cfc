import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseJson } from '../../templates/runtime/json.js';
import { projectRoot } from '../../testing/fixture.js';
import { documentWith, writeValidators } from './testing/documents.js';

const SUITE = join(projectRoot, '..', 'shared', 'corpus', 'json-schema-suite');

const REMOTE_FILES = ['refRemote.json', 'vocabulary.json'];
const REMOTE_REFERENCE = /"\$ref":"[^"]*\b(tree|extendible-dynamic-ref|detached-dynamicref)\.json/;

function readGroups(folder) {
  return readdirSync(folder)
    .filter((file) => file.endsWith('.json') && !REMOTE_FILES.includes(file))
    .flatMap((file) => parseJson(readFileSync(join(folder, file), 'utf8')).map((group) => ({ ...group, file })))
    .filter(({ file, schema }) => file !== 'dynamicRef.json' || !REMOTE_REFERENCE.test(JSON.stringify(schema)));
}

/** Generates a validator for each group, and tells for each test whether it agrees. */
async function run(groups) {
  // Inside an OpenAPI document, only an `$id` makes `#` mean the schema itself.
  const standalone = (schema) => (schema === !!schema ? schema : { $id: 'https://example.com/subject', ...schema });
  const root = writeValidators(groups.map(({ schema }) => documentWith({ Subject: standalone(schema) })));
  const contents = groups.map((_, index) => `export { Subject as group${index} } from './${index}/validators.js';`);
  const outfile = join(root, 'all.js');
  await build({ stdin: { contents: contents.join('\n'), resolveDir: root }, bundle: true, format: 'esm', outfile });
  const validators = await import(outfile);
  return groups.flatMap(({ file, description, tests }, index) =>
    tests.map(({ data, valid }) => ({
      file,
      description,
      agrees: !validators[`group${index}`].validate(data).issues === valid,
    })),
  );
}

describe.skipIf(!existsSync(SUITE))('the JSON Schema Test Suite (needs ../shared/corpus)', () => {
  let results = [];
  beforeAll(async () => {
    results = await run(readGroups(SUITE));
  });

  it('agrees on 1,229 of the 1,250 tests that need no remote file', () => {
    expect(results).toHaveLength(1250);
    expect(results.filter(({ agrees }) => agrees)).toHaveLength(1229);
  });

  it('misses only what the manual lists', () => {
    const misses = results.filter(({ agrees }) => !agrees);
    expect(misses.filter(({ file }) => file === 'format.json')).toHaveLength(15);
    expect(misses.filter(({ file }) => file !== 'format.json').map(({ description }) => description)).toEqual([
      'validate definition against metaschema',
      'remote ref, containing refs itself',
      'unevaluatedItems depends on adjacent contains',
      'unevaluatedItems depends on multiple nested contains',
      'unevaluatedItems and contains interact to control item dependency relationship',
      'unevaluatedItems with minContains = 0',
    ]);
  });

  it('agrees on all the optional tests of big numbers', async () => {
    const optional = await run(readGroups(join(SUITE, 'optional')));
    expect(optional.map(({ agrees }) => agrees)).toEqual(Array(10).fill(true));
  });
});
