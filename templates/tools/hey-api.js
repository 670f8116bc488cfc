import { fileURLToPath } from 'node:url';

// A file that does not exist. Otherwise hey-api would run the user's own openapi-ts.config.ts, and obey it.
const NO_CONFIG = fileURLToPath(new URL('./no-config.js', import.meta.url));

// hey-api turns each `\uXXXX` that it has printed into its character, even in a comment or after another backslash.
// A spec's text could end a comment that way, so the `u` is hidden until the file is printed.
const HIDDEN_U = '_hidden_u_';

/** @param {object} document */
function withoutUnicodeEscapes(document) {
  const hide = (/** @type {string} */ pair) => (pair.length === 3 ? `\\\\${HIDDEN_U}` : pair);
  return JSON.parse(JSON.stringify(document).replace(/\\\\u|\\./g, hide));
}

/**
 * Runs hey-api in memory, and gives the text of one of its files with the project that holds its symbols.
 * @param {typeof import('@hey-api/openapi-ts')} heyApi
 * @param {{ document: object, file: string, plugins: any[], parser?: object, resolve?: (path: string) => string }} job
 */
export async function runHeyApi(heyApi, { document, file, plugins, parser, resolve }) {
  const [context] = await heyApi.createClient({
    input: withoutUnicodeEscapes(document),
    // Each setting that hey-api would take from the user's project is fixed, so that all get the same output.
    output: { path: 'unused', clean: false, entryFile: false, header: null, tsConfigPath: null, module: { resolve } },
    configFile: NO_CONFIG,
    dryRun: true,
    logs: { level: 'silent', file: false },
    parser: { transforms: { readWrite: false }, ...parser },
    plugins,
  });
  if (!context) throw new Error('it read no document');
  const text = [...context.gen.render()].find(({ path }) => path.endsWith(file))?.content ?? '';
  return { text: text.replaceAll(`\\${HIDDEN_U}`, '\\u').trim(), project: context.gen };
}
