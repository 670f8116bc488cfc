import { isJsonObject } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Document } from '../model/types.js';
import { placeOf, setMemberPlace } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import { EXTENSION_SCHEMAS, isOurExtension } from '../support/extensions.js';
import { walkDocument } from './grammar.js';

/**
 * Vendors use names such as `x-pagination` for extensions of their own. One that is nothing like ours is renamed, so
 * that nothing reads it and an overlay can add ours. One that is like ours stays, and any mistake in it is an error.
 */
export function setAsideNamesakes(document: Document): Problem[] {
  const problems: Problem[] = [];
  walkDocument(document, (node, kind) => {
    for (const name of Object.keys(node).filter(isOurExtension)) {
      if (!EXTENSION_SCHEMAS.get(name)?.['x-allowed-on']?.includes(kind)) continue;
      if (isLikeOurs(name, node[name], document)) continue;
      const renamed = name.replace('x-', 'x-vendor-');
      const place = placeOf(node, name);
      node[renamed] = node[name];
      delete node[name];
      setMemberPlace(node, renamed, place);
      const message = `${name} lacks the shape that paycontracts reads, so it has no effect and is kept as ${renamed}`;
      problems.push({ severity: 'warning', rule: 'extension-shape', message, place });
    }
  });
  return problems;
}

function isLikeOurs(name: string, value: unknown, document: Document): boolean {
  if (name === 'x-rate-limit') return isJsonObject(valueAt(document, '/x-rate-limits/surfaces'));
  if (name === 'x-body-limit') return typeof value === 'number';
  if (name === 'x-envelope') return value === false || (isJsonObject(value) && 'body' in value);
  const { type, required, properties = {} } = EXTENSION_SCHEMAS.get(name) ?? {};
  if (type === 'array') return Array.isArray(value);
  if (type !== 'object') return type === undefined || typeof value === type;
  return isJsonObject(value) && (required ?? Object.keys(properties)).some((field) => field in value);
}
