/**
 * Runs hey-api in memory, and gives the text of one of its files with the project that holds its symbols.
 * @param {typeof import('@hey-api/openapi-ts')} heyApi
 * @param {{ document: object, file: string, plugins: any[], parser?: object, resolve?: (path: string) => string }} job
 */
export async function runHeyApi(heyApi, { document, file, plugins, parser, resolve }) {
  const [context] = await heyApi.createClient({
    input: /** @type {any} */ (document),
    // Each setting that hey-api would take from the user's project is fixed, so that all get the same output.
    output: { path: 'unused', clean: false, entryFile: false, header: null, tsConfigPath: null, module: { resolve } },
    dryRun: true,
    logs: { level: 'silent', file: false },
    parser: { transforms: { readWrite: false }, ...parser },
    plugins,
  });
  if (!context) throw new Error('it read no document');
  const text = [...context.gen.render()].find(({ path }) => path.endsWith(file))?.content ?? '';
  return { text: text.trim(), project: context.gen };
}
