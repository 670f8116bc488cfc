import { stringifyJson } from '../../generated/_runtime/values/json.js';

/** Any JSON value, for a page or a cell: text as it is, and nothing for `null`. */
export function asText(value: unknown): string {
  return typeof value === 'string' ? value : value === undefined || value === null ? '' : stringifyJson(value);
}
