import type { Lookup, SafeRetry } from '../../templates/runtime/conventions.js';
import type { DocumentNode } from './node.js';
import type { OperationIndex } from './operation-index.js';
import { readParameters } from './parameters.js';

const READING_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'QUERY']);

type Declared =
  | { strategy: 'repeat' }
  | { strategy: 'never'; advice?: string }
  | ({ strategy: 'lookup'; advice?: string } & Omit<Lookup, 'operation' | 'parameter'>);

export function onlyReads(node: DocumentNode, method: string): boolean {
  return READING_METHODS.has(method) || node.get('x-safe-retry').text('strategy') === 'repeat';
}

export function readSafeRetry(node: DocumentNode, method: string, hasKey: boolean, index: OperationIndex): SafeRetry {
  if (hasKey) return { strategy: 'key' };
  const declared = node.extension<Declared>('x-safe-retry');
  if (!declared) return { strategy: READING_METHODS.has(method) ? 'repeat' : 'never' };
  if (declared.strategy !== 'lookup') return declared;

  const place = node.get('x-safe-retry');
  const target = index.find(place.get('operationId'));
  if (!onlyReads(target.node, target.method)) {
    place.get('operationId').fail('A look-up must use an operation that only reads');
  }
  let parameter: Lookup['parameter'];
  const name = place.text('parameter');
  if (name !== undefined) {
    // The target warns of its own flaws when it is read.
    const found = readParameters([target.pathItem, target.node], [], () => {}).find((each) => each.name === name);
    if (found?.in !== 'path' && found?.in !== 'query') {
      return place.get('parameter').fail(`${target.name} has no path or query parameter ${JSON.stringify(name)}`);
    }
    parameter = { in: found.in, name };
  }
  const { reference, match, createdAt, duplicateCode, advice } = declared;
  return { strategy: 'lookup', reference, operation: target.name, parameter, match, createdAt, duplicateCode, advice };
}
