import { docComment, indent, quote, RUNTIME, sourceFile, valueKey } from '../source-text.js';

/** Tells a bundler that it may drop a value that nothing uses. */
const PURE = '/* @__PURE__ */';

/** The names of compiled functions, each with its key. */
type FunctionNames = [key: string, name: string][];

export interface EndpointFunctions {
  key: string;
  parameters: FunctionNames;
  body?: FunctionNames;
  responses: [status: string, byMediaType: FunctionNames][];
}

export interface ValidatorExport {
  /** The name of the export, and of its type in `types.ts`. */
  name: string;
  check: string;
  description?: string;
}

interface CompiledFunction {
  name: string;
  body: string;
  constants: Map<string, string>;
}

/** Ajv's code. It has no statement that runs on import, so a bundler keeps only what a program reaches. */
export function compiledFile(imports: { file: string; names: string[] }[], functions: CompiledFunction[]): string {
  const constants = new Map(functions.flatMap((compiled) => [...compiled.constants]));
  return sourceFile(
    [
      '// @ts-nocheck',
      `import type { Faults } from '${RUNTIME}/validation/faults.js';`,
      ...imports.map(({ file, names }) => `import { ${names.join(', ')} } from '${RUNTIME}/${file}';`),
    ].join('\n'),
    [...constants].map(([name, expression]) => `const ${name} = ${PURE} ${expression};`).join('\n'),
    functions.map(({ name, body }) => `export function ${name}(data: unknown): Faults {\n${body}}`).join('\n\n'),
  );
}

export function checksFile(operations: EndpointFunctions[], webhooks: EndpointFunctions[]): string {
  const used = new Set<string>();
  const object = (members: string[][]): string =>
    members.length === 0 ? '{}' : `{ ${members.map(([key = '', value]) => `${valueKey(key)}: ${value}`).join(', ')} }`;
  const byKey = (names: FunctionNames): string => {
    for (const [, name] of names) used.add(name);
    return object(names);
  };
  const entry = ({ key, parameters, body, responses }: EndpointFunctions): string => {
    for (const [, name] of parameters) used.add(name);
    const members = [
      ...parameters,
      ...(body ? [['body', byKey(body)]] : []),
      ['responses', object(responses.map(([status, names]) => [status, byKey(names)]))],
    ];
    return `${valueKey(key)}: ${object(members)},\n`;
  };
  const table = (name: string, endpoints: EndpointFunctions[]): string => {
    const keys = endpoints.map(({ key }) => quote(key)).join(' | ') || 'never';
    return `export const ${name}: Record<${keys}, OperationChecks> = {\n${indent(endpoints.map(entry).join(''))}};`;
  };

  const tables = [
    `/** The checks of each operation's parameters and bodies. */\n${table('operationChecks', operations)}`,
    `/** The same for each webhook, by its type. */\n${table('webhookChecks', webhooks)}`,
  ];
  return sourceFile(
    `import type { OperationChecks } from '${RUNTIME}/validation/check.js';`,
    used.size > 0 &&
      `import { toCheck } from '${RUNTIME}/validation/validator.js';\nimport * as compiled from './compiled.js';`,
    [...used].map((name) => `const ${name} = ${PURE} toCheck(compiled.${name});`).join('\n'),
    ...tables,
  );
}

export function validatorsFile(validators: ValidatorExport[]): string {
  const byName = new Map(validators.map((validator) => [validator.name, validator]));
  // A schema may have any name, so ours give way.
  const free = (name: string): string => (byName.has(name) ? free(`${name}_`) : name);
  const [types, runtime, compiled] = ['T', 'runtime', 'compiled'].map(free);
  const declare = ({ name, check, description }: ValidatorExport): string =>
    `${docComment({ description })}export const ${name}: ${runtime}.Validator<${name}> = ` +
    `${PURE} ${runtime}.toValidator(${compiled}.${check});\nexport type ${name} = ${types}.${name};`;

  return sourceFile(
    byName.size > 0 &&
      [
        `import * as ${runtime} from '${RUNTIME}/validation/validator.js';`,
        `import * as ${compiled} from './compiled.js';`,
        `import type * as ${types} from './types.js';`,
      ].join('\n'),
    "export { operationChecks } from './checks.js';",
    ...[...byName.values()].map(declare),
  );
}
