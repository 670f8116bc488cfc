import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadApi } from '../../scripts/pipeline/spec-to-model.js';
import { typeErrors } from '../../testing/compile.js';
import { casePath, generateFixture, projectRoot, scratchFolder } from '../../testing/fixture.js';
import { AWKWARD_TEXTS, awkwardDocument, CANARY } from '../../testing/foreign-documents/testing/awkward-document.js';
import { compare } from '../zod/testing/agreement.js';

const OUTPUTS = ['schema', 'zod', 'query'];
const CORPUS = join(projectRoot, '..', 'shared', 'corpus');
const STRICT = { exactOptionalPropertyTypes: true, noUnusedLocals: true };

async function generateAndLoad(documents) {
  const files = [];
  const zods = [];
  for (const document of documents) {
    const { dir, load } = await generateFixture(document, { emit: OUTPUTS });
    files.push(...OUTPUTS.map((output) => join(dir, `${output}.ts`)));
    await load('query');
    zods.push(await load('zod'));
  }
  expect(typeErrors(files, STRICT)).toEqual([]);
  return zods;
}

test('untidy documents and awkward text give outputs that compile, and no text runs', async () => {
  const untidy = ['untidy', 'all-features'].map((name) =>
    join(projectRoot, `testing/foreign-documents/testing/${name}.yaml`),
  );
  const escapes = [`\\u002a/globalThis.${CANARY}=true;/\\u002a`, `\\u0027+(globalThis.${CANARY}=true)+\\u0027`];
  const awkward = awkwardDocument([...AWKWARD_TEXTS.filter((text) => !text.includes('%')), ...escapes]);
  await generateAndLoad([awkward, ...untidy, ...['name-collisions', 'webhooks-only', 'event-stream'].map(casePath)]);
  expect(CANARY in globalThis).toBe(false);
});

test("a tool's failure names the tool and the file", async () => {
  await expect(generateFixture(awkwardDocument(['%']), { emit: ['schema'] })).rejects.toThrow(
    'openapi-typescript could not make fixture/schema.ts',
  );
});

test.each([
  [['client', 'validators'], []],
  [['zod'], ['@hey-api']],
  [['schema'], ['openapi-typescript']],
])('a run for %j loads only %j', (emit, expected) => {
  const folder = scratchFolder();
  // The tools load in a worker alone, so what is posted to one says which are loaded.
  const script = `import { Worker } from 'node:worker_threads';
    const tools = new Set();
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (job, ...rest) {
      if (job?.packageFile) tools.add(/node_modules.([^/\\\\]+)/.exec(job.packageFile)[1]);
      return post.call(this, job, ...rest);
    };
    const { generate } = await import(${JSON.stringify(join(projectRoot, 'scripts/pipeline/generate.ts'))});
    await generate(${JSON.stringify({ apis: [casePath('query-names')], out: join(folder, 'out'), emit })});
    const { cache } = (await import('node:module')).createRequire(import.meta.url);
    console.log(JSON.stringify([[...tools], Object.keys(cache).some((path) => path.endsWith('typescript.js'))]));`;
  writeFileSync(join(folder, 'run.mjs'), script);
  const printed = execFileSync(process.execPath, ['--import', 'tsx', join(folder, 'run.mjs')], { cwd: projectRoot });
  expect(JSON.parse(printed)).toEqual([expected, false]);
});

test("a project's own hey-api config is not read", () => {
  const cwd = scratchFolder();
  const config = { version: 1, out: 'out', apis: { till: { spec: casePath('query-names'), emit: ['zod', 'query'] } } };
  writeFileSync(join(cwd, 'paycontracts.yaml'), JSON.stringify(config));
  writeFileSync(join(cwd, 'openapi-ts.config.mjs'), "throw new Error('It was read');");
  execFileSync(process.execPath, [join(projectRoot, 'bin/paycontracts.js'), 'generate'], { cwd });
  expect(readdirSync(join(cwd, 'out/till'))).toEqual(expect.arrayContaining(['zod.ts', 'query.ts']));
});

describe.skipIf(!existsSync(CORPUS))('published documents (needs ../shared/corpus)', () => {
  test('their outputs compile, and Zod agrees with the validators', async () => {
    const paths = ['museum.yaml', 'adyen-checkout-v71.json', 'paystack.yaml', 'sumup.yaml'].map((name) =>
      join(CORPUS, name),
    );
    for (const [at, zod] of (await generateAndLoad(paths)).entries()) {
      const { valid, disagreements } = compare((await loadApi(paths[at])).api, zod, 30);
      expect([valid > 100, disagreements.slice(0, 3)]).toEqual([true, []]);
    }
  });
});
