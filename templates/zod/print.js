import { runHeyApi } from '../tools/hey-api.js';

/**
 * The plugin's hook for objects. It prints our two kinds of object, and the calls of `view-nodes.ts`.
 * @param {any} context
 */
function object(context) {
  const { $, schema, nodes, walk, walkerCtx, applyModifiers } = context;
  const code = schema['x-code'];
  if (!code)
    return $('rules')
      .attr(schema['x-object'] ?? 'looseObject')
      .call(nodes.shape(context));
  /** @type {(part: any) => any} */
  const print = (part) => {
    if (typeof part === 'string') return $(part);
    if (Array.isArray(part)) return $.array(...part.map(print));
    return applyModifiers(walk(schema.properties[`operand${part}`], walkerCtx), {}).expression;
  };
  const callee = code.target === undefined ? $(code.name) : print(code.target).attr(code.name);
  return callee.call(...code.args.map(print));
}

/**
 * The declarations that hey-api's Zod plugin makes. Runs in the tools' thread.
 * @param {typeof import('@hey-api/openapi-ts')} heyApi
 * @param {{ document: object }} job
 */
export async function printZod(heyApi, { document }) {
  const plugins = [{ name: 'zod', compatibilityVersion: 4, '~resolvers': { object } }];
  const { text } = await runHeyApi(heyApi, { document, file: 'zod.gen.ts', plugins });
  // It imports Zod only when its own code needs it, and ours may need it too.
  return text.replace(/^import .*\n+/, '');
}
