import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadApi } from '../../../../scripts/pipeline/spec-to-model.js';
import { stringifyJson } from '../../../../templates/runtime/values/json.js';
import { scratchFolder } from '../../../../testing/fixture.js';

/** Saves a small document, and loads it by its path. */
export async function apiOf(paths, rest = {}) {
  const path = join(scratchFolder(), 'shop.json');
  const servers = [{ url: 'http://127.0.0.1/v2' }];
  writeFileSync(
    path,
    stringifyJson({ openapi: '3.1.0', info: { title: 'Shop', version: '1' }, servers, paths, ...rest }),
  );
  return (await loadApi(path)).api;
}

export const json = (schema, example) => ({ description: '', content: { 'application/json': { schema, example } } });
