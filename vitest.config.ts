import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const generated = fileURLToPath(new URL('./generated', import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: 'paycontracts/sandbox', replacement: fileURLToPath(new URL('./sandbox/index.ts', import.meta.url)) },
      { find: /^@paycontracts\/apis\/([^/]+)$/, replacement: `${generated}/$1/index.ts` },
      { find: /^@paycontracts\/apis\/(.+)$/, replacement: `${generated}/$1.ts` },
    ],
  },
  test: {
    exclude: ['**/node_modules/**', '**/.tmp/**', 'dist/**', 'packaging/**'],
    maxWorkers: '100%',
    // Many tests start a compiler or a server; the limit only catches a hang.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
