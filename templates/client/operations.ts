import type { ApiFacts } from '../runtime/client/contracts/description.js';
import { literal, quote, RUNTIME, sourceFile } from '../source-text.js';
import { featureImports, featuresOf } from './features.js';

// Names that the module has itself, or that a module system gives a meaning.
const TAKEN = new Set(['createClientFor', 'default', '__esModule']);

/** Each operation as an export of its own, for programs that want a small bundle. */
export function operationsSource({ operations, ...facts }: ApiFacts): string {
  const all = Object.entries(operations).map(([name, operation], at) => {
    const finder = operation.lookup?.operation;
    const needed = { [name]: operation, ...(finder && { [finder]: operations[finder] }) };
    const features = featuresOf(facts, Object.values(needed) as (typeof operation)[]);
    const value = `{ name: ${quote(name)}, operations: ${literal(needed)}, features: { ${features.join(', ')} } }`;
    // An operation may be called `delete`, which can name an export but not a constant.
    const source = `const operation${at}: SingleOperation<${quote(name)}> = ${value};\nexport { operation${at} as ${exportName(name, operations)} };`;
    return { features, source };
  });
  return sourceFile(
    [
      `import { buildClientFor, type SingleOperation } from '${RUNTIME}/client/chosen-operations.js';`,
      `import type { ApiFacts } from '${RUNTIME}/client/contracts/description.js';`,
      ...featureImports(facts, [...new Set(all.flatMap(({ features }) => features))].sort()),
      "import type { ApiClient, ClientOptions } from './index.js';",
    ].join('\n'),
    // These clients have no `request`, which alone reads `undeclared`.
    `const facts: Omit<ApiFacts, 'operations'> = ${literal({ ...facts, undeclared: {} })};`,
    `/**
 * A client with only the operations that you name, so that a bundle holds no others. It works as \`createClient\` does.
 *
 * @example
 * const client = createClientFor([${exportName(Object.keys(operations)[0] ?? '', operations)}], { auth });
 */
export function createClientFor<Name extends keyof ApiClient & string>(
  operations: readonly SingleOperation<Name>[],
  options?: ClientOptions,
): Pick<ApiClient, Name> {
  return buildClientFor(facts, operations, options);
}`,
    all.map(({ source }) => source).join('\n'),
  );
}

function exportName(name: string, operations: object): string {
  let free = name;
  while (TAKEN.has(free) || (free !== name && Object.hasOwn(operations, free))) free += '_';
  return free;
}
