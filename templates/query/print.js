import { runHeyApi } from '../tools/hey-api.js';

const PLUGIN = '@tanstack/react-query';

/**
 * Has the plugin build its keys with our function, and wrap each mutation in `payingOnce`.
 * @param {any} $ hey-api's builder of syntax.
 * @param {string} external The module that has them.
 */
function events($, external) {
  return {
    /** @param {any} event */
    'plugin:handler:before'({ plugin }) {
      const [tool, kind] = [PLUGIN, 'type'];
      plugin.symbol('createQueryKey', { external, meta: { category: 'utility', resource: 'createQueryKey', tool } });
      plugin.symbol('QueryKey', { external, kind, meta: { category: 'type', resource: 'QueryKey', tool } });
    },
    /** @param {any} event */
    'node:set:before'({ node, plugin }) {
      if (node.symbol?.meta?.role !== 'mutationOptions') return;
      node.assign($(plugin.symbol('payingOnce', { external })).call(node.value));
    },
  };
}

/**
 * The file of hey-api's TanStack plugin, and the names under which it imports each operation's call and types.
 * Runs in the tools' thread.
 * @param {typeof import('@hey-api/openapi-ts')} heyApi
 * @param {{ document: object, pageParameters: string[], runtime: string, calls: string }} job
 */
export async function printQuery(heyApi, { document, pageParameters, runtime, calls }) {
  const { text, project } = await runHeyApi(heyApi, {
    document,
    file: 'react-query.gen.ts',
    plugins: [
      { name: '@hey-api/sdk', client: '@hey-api/client-fetch', comments: false, responseStyle: 'data' },
      { name: PLUGIN, '~hooks': { events: events(heyApi.$, runtime) } },
    ],
    parser: { pagination: { keywords: pageParameters } },
    resolve: (path) => (path === PLUGIN || path === runtime ? runtime : calls),
  });
  /** @type {(query: object) => Record<string, string>} */
  const namesByPath = (query) =>
    Object.fromEntries(
      project.symbols
        .query({ resource: 'operation', ...query })
        .map(({ meta, finalName }) => [/** @type {any} */ (meta).path[1], finalName]),
    );
  return {
    text,
    calls: namesByPath({ category: 'sdk' }),
    inputs: namesByPath({ category: 'type', role: 'data' }),
    results: namesByPath({ category: 'type', role: 'response' }),
  };
}
