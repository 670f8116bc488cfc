import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { parseJson, stringifyJson } from '../../templates/runtime/values/json.js';
import { projectRoot, scratchFolder } from '../../testing/fixture.js';
import { bundle } from '../bundle/index.js';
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

/** The group's schema in a bundled document. One that refers outside itself is refused, and has no validator. */
async function bundled({ schema }, folder) {
  // Inside an OpenAPI document, only an `$id` makes `#` mean the schema itself.
  const Subject = typeof schema === 'boolean' ? schema : { $id: 'https://example.com/subject', ...schema };
  const path = join(folder, 'group.json');
  writeFileSync(path, stringifyJson(documentWith({ Subject })));
  try {
    return (await bundle(path)).document;
  } catch (error) {
    expect(error.message).toContain('was not fetched');
    return documentWith({});
  }
}

/** Generates a validator for each group, and tells for each test whether it agrees. */
async function run(groups) {
  const folder = scratchFolder();
  const documents = [];
  for (const group of groups) documents.push(await bundled(group, folder));
  const root = writeValidators(documents);
  const contents = groups.map((_, index) => `export * as group${index} from './${index}/validators.js';`);
  const outfile = join(root, 'all.js');
  await build({ stdin: { contents: contents.join('\n'), resolveDir: root }, bundle: true, format: 'esm', outfile });
  const modules = await import(outfile);
  return groups.flatMap(({ file, tests }, index) => {
    const { Subject } = modules[`group${index}`];
    return tests.map(({ data, valid }) => ({ file, agrees: !!Subject && !Subject.validate(data).issues === valid }));
  });
}

describe.skipIf(!existsSync(SUITE))('the JSON Schema Test Suite (needs ../shared/corpus)', () => {
  let results = [];
  beforeAll(async () => {
    results = await run(readGroups(SUITE));
  });

  it("agrees on more than stock Ajv's 1,194 of the 1,250 tests that need no remote file", () => {
    expect(results).toHaveLength(1250);
    expect(results.filter(({ agrees }) => agrees).length).toBeGreaterThan(1194);
  });

  it('misses only what the manual lists', () => {
    const misses = {};
    for (const { file } of results.filter(({ agrees }) => !agrees)) misses[file] = (misses[file] ?? 0) + 1;
    expect(misses).toEqual({
      'defs.json': 2,
      'format.json': 15,
      'ref.json': 2,
      'unevaluatedItems.json': 4,
    });
  });

  it('agrees on all the optional tests of big numbers', async () => {
    const optional = await run(readGroups(join(SUITE, 'optional')));
    expect(optional.map(({ agrees }) => agrees)).toEqual(Array(10).fill(true));
  });
});
