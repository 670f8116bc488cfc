/**
 * A module hook. Both tools import TypeScript's default export, and Node would first scan its 9 MB for named ones,
 * which takes three times as long as loading it.
 * @type {import('node:module').LoadHook}
 */
export function load(url, context, nextLoad) {
  if (!url.endsWith('/typescript/lib/typescript.js')) return nextLoad(url, context);
  const source = `import { createRequire } from 'node:module';
    export default createRequire(import.meta.url)('./typescript.js');`;
  return { format: 'module', source, shortCircuit: true };
}
