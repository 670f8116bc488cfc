import type { Check } from '../../templates/runtime/validation/check.js';
import type { CompiledSchema } from '../../templates/runtime/validation/faults.js';
import { toCheck } from '../../templates/runtime/validation/validator.js';
import type { Api, Direction, Document, Schema } from '../model/types.js';
import { type CheckFunction, CheckProgram } from './check-program.js';
import { HELPERS } from './helpers.js';

interface LoadedProgram {
  program: CheckProgram;
  /** The helpers, and every function loaded so far. */
  scope: Record<string, unknown>;
}

const loadedPrograms = new WeakMap<Document, LoadedProgram>();

/**
 * Compiles a schema of an API now, from the same code that `generate` would write for it. What it refers to is
 * compiled once for each document, so the document must not change afterwards.
 */
export function compileCheck(api: Pick<Api, 'document'>, schema: Schema, direction: Direction): Check {
  const { program, scope } = loadedPrograms.get(api.document) ?? {
    // Flaws in schemas are reported when validators are emitted.
    program: new CheckProgram(api, () => {}),
    scope: Object.assign({}, ...Object.values(HELPERS)),
  };
  // A program that throws half way is not kept.
  loadedPrograms.delete(api.document);
  const name = program.add(schema, { direction, pointer: '' }, 'value');
  Object.assign(scope, load(program.compile(), scope));
  loadedPrograms.set(api.document, { program, scope });
  return toCheck(scope[name] as CompiledSchema);
}

function load(functions: CheckFunction[], scope: Record<string, unknown>): Record<string, CompiledSchema> {
  const known = new Set(functions.flatMap(({ uses }) => [...uses]).filter((name) => Object.hasOwn(scope, name)));
  const constants = new Map(functions.flatMap(({ constants }) => [...constants]));
  const source = [
    `"use strict"; const { ${[...known].join(', ')} } = scope;`,
    ...[...constants].map(([name, expression]) => `const ${name} = ${expression};`),
    ...functions.map(({ name, body }) => `function ${name}(data) {\n${body}}`),
    `return { ${functions.map(({ name }) => name).join(', ')} };`,
  ];
  return new Function('scope', source.join('\n'))(scope);
}
