import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { slowTests } from './testing/unit-tests.js';

const generated = fileURLToPath(new URL('./generated', import.meta.url));

const PATHS_LEFT_OUT = ['**/node_modules/**', '**/.tmp/**', 'build/**', 'dist/**', 'packaging/**'];

export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: 'paycontracts/sandbox', replacement: fileURLToPath(new URL('./sandbox/index.ts', import.meta.url)) },
      { find: /^@paycontracts\/apis\/([^/]+)$/, replacement: `${generated}/$1/index.ts` },
      { find: /^@paycontracts\/apis\/(.+)$/, replacement: `${generated}/$1.ts` },
    ],
  },
  test: {
    exclude: [...PATHS_LEFT_OUT, ...(mode === 'quick' ? slowTests() : [])],
    // Loading the generated code once for each file would take half of the quick run.
    isolate: mode !== 'quick',
    maxWorkers: '100%',
    // Many tests start a compiler or a server; the limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
}));
