import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot, scratchFolder } from '../../../testing/fixture.js';
import { buildModel } from '../../model/index.js';
import { compileCheck } from '../compile-check.js';
import { emitValidators } from '../index.js';

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

export function documentWith(schemas, paths = {}) {
  return { openapi: '3.1.0', info: { title: 'Test', version: '1' }, paths, components: { schemas } };
}

/** The check of one schema, which may refer to the others. */
export function checkOf(schema, { others = {}, direction = 'response' } = {}) {
  return compileCheck({ document: documentWith({ ...others, Subject: schema }) }, schema, direction);
}

export function emit(document) {
  const warnings = [];
  const files = emitValidators(buildModel('test', document), (warning) => warnings.push(warning));
  return { files, warnings };
}

/** Writes the validators of each document into a folder named after its position, beside the runtime. */
export function writeValidators(documents) {
  const root = scratchFolder();
  symlinkSync(join(projectRoot, 'templates', 'runtime'), join(root, '_runtime'), 'junction');
  documents.forEach((document, position) => {
    const folder = join(root, String(position));
    mkdirSync(folder);
    for (const [name, text] of Object.entries(emit(document).files)) writeFileSync(join(folder, name), text);
  });
  return root;
}
