import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import openapiTS, { astToString } from 'openapi-typescript';
import { expect, test } from 'vitest';
import { listApis } from '../../scripts/support/project.js';
import { typeErrors } from '../../testing/compile.js';
import { generateFixture, projectRoot } from '../../testing/fixture.js';

const read = (api, file) => readFileSync(join(projectRoot, 'generated', api, file), 'utf8');

test.each(listApis())("%s: schema.ts is openapi-typescript's usual output, long numbers aside", async (api) => {
  const usual = astToString(await openapiTS(JSON.parse(read(api, 'openapi.json'))));
  const code = (text) =>
    text
      .slice(text.indexOf('export interface paths'))
      .replace(/\s*\/\*\*.*?\*\//gs, '')
      .trim();
  expect(code(read(api, 'schema.ts')).replace(/\$\.Exact\w+/g, 'number')).toBe(code(usual));
});

test('long numbers keep their types, and a repeated operation id compiles', async () => {
  const get = { operationId: 'read', responses: { 204: { description: 'Done' } } };
  const properties = {
    id: { type: ['integer', 'null'], format: 'int64' },
    amount: { type: 'number', format: 'decimal' },
    cap: { type: 'integer', enum: [2n ** 53n + 1n] },
    kind: { type: 'integer', format: 'int64', enum: [1, 2] },
  };
  const document = {
    openapi: '3.1.0',
    info: { title: 'Ledger', version: '1' },
    paths: { '/a': { get }, '/b': { get } },
    components: { schemas: { Entry: { type: 'object', properties } } },
  };
  const { dir } = await generateFixture(document, { emit: ['schema'] });
  const source = `import createClient from 'openapi-fetch';
    import type { components, paths } from '${dir}/schema.js';
    type Entry = components['schemas']['Entry'];
    const entries: Entry[] = [{ id: 1n, amount: 1n, cap: 9007199254740993n, kind: 2 }, { id: null }];
    createClient<paths>().GET('/b');
    // @ts-expect-error
    const wrong: Entry = { kind: 3 };`;
  expect(typeErrors({ 'use.ts': source })).toEqual([]);
});
