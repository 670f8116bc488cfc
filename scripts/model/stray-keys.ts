import { isJsonObject } from '../../templates/runtime/values/json.js';
import { suggestion } from '../support/messages.js';
import { readRoutes } from './endpoint.js';
import { METHODS } from './methods.js';
import type { DocumentNode, Warn } from './node.js';

/** The keys whose loss changes what generated code does. */
const ROOT_KEYS = ['paths', 'webhooks', 'components', 'security', 'servers'];
const PATH_KEYS = [...METHODS, 'parameters', 'servers'];
const OPERATION_KEYS = ['operationId', 'parameters', 'requestBody', 'responses', 'security', 'servers'];

/** Warns of each key that loses an operation, an input or a credential check, as `POST` or `secuirty` would. */
export function warnOfStrayKeys(root: DocumentNode, warn: Warn): void {
  function check(owner: DocumentNode, known: string[], mayBeOperation = false): void {
    for (const [key, { value, pointer }] of owner.entries()) {
      if (known.includes(key) || key.startsWith('x-')) continue;
      const hint = suggestion(key, known);
      if (hint || (mayBeOperation && isJsonObject(value)))
        warn({ message: `${JSON.stringify(key)} means nothing here, so it is left out.${hint}`, pointer });
    }
  }
  check(root, ROOT_KEYS);
  // In a 3.2 document, bundling has warned of these already.
  const pathKeys = root.text('openapi')?.startsWith('3.2') ? [...PATH_KEYS, 'additionalOperations'] : PATH_KEYS;
  for (const section of [root.get('paths'), root.get('webhooks')]) {
    for (const [key, item] of section.entries()) if (!key.startsWith('x-')) check(item.resolved(), pathKeys, true);
    for (const { node } of readRoutes(section)) check(node, OPERATION_KEYS);
  }
}
