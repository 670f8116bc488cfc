/**
 * openapi-typescript's usual output, with its defaults. Runs in the tools' thread.
 * @param {typeof import('openapi-typescript')} tool
 * @param {{ document: any }} job
 */
export function printSchema(tool, { document }) {
  /** @type {Partial<import('openapi-typescript').GlobalContext>} */
  const context = {
    defaultNonNullable: true,
    discriminators: tool.scanDiscriminators(document, { silent: true }),
    injectFooter: [],
    silent: true,
    resolve: (reference) => tool.resolveRef(document, reference, { silent: true }),
    transform(schema) {
      const exact = /** @type {any} */ (schema)['x-exact-types']?.[String(schema.type)];
      return exact && /** @type {any} */ (tool.stringToAST(`type Exact = ${exact}`)[0]).type;
    },
  };
  const transformSchema = /** @type {typeof tool.transformSchema} */ (/** @type {unknown} */ (tool.default));
  return tool.astToString(transformSchema(document, /** @type {any} */ (context)));
}
