import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { HEAD, TILL, workspace } from '../../scripts/testing/workspace.js';
import { typeErrors } from '../compile.js';

const DOCUMENTS = {
  'till.yaml': TILL,
  'empty.yaml': HEAD,
  'all-features.yaml': readFileSync(new URL('./testing/all-features.yaml', import.meta.url), 'utf8'),
};

const STRICTEST = {
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noPropertyAccessFromIndexSignature: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noFallthroughCasesInSwitch: true,
  erasableSyntaxOnly: true,
  isolatedModules: true,
};
const COMMON_JS = { lib: ['ES2022'], verbatimModuleSyntax: false, esModuleInterop: true };

it.each([
  [
    'a bundled browser app with the strictest flags',
    { ...STRICTEST, module: 'ESNext', moduleResolution: 'Bundler', lib: ['ES2022', 'DOM', 'DOM.Iterable'], types: [] },
  ],
  ['a CommonJS service with no DOM types', { ...COMMON_JS, declaration: true }],
  [
    'an older project that is not strict',
    { ...COMMON_JS, module: 'CommonJS', moduleResolution: 'Node10', strict: false, noUncheckedIndexedAccess: false },
  ],
])('output compiles in %s', async (_, options) => {
  const space = workspace({ ...DOCUMENTS, 'package.json': '{}' });
  const { written } = await space.generate({ apis: Object.keys(DOCUMENTS) });
  const sources = written.filter((name) => name.endsWith('.ts')).map((name) => space.path(`out/${name}`));
  expect(typeErrors(sources, options)).toEqual([]);
});
