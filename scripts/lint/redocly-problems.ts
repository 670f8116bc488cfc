import { stringifyJson } from '../../templates/runtime/values/json.js';
import { refPointer } from '../model/schema-walk.js';
import type { Document } from '../model/types.js';
import { placeAt } from '../read/places.js';
import type { Problem } from '../read/problems.js';
import type { Finding } from './redocly.js';

/** What Redocly's rules find in a document, each at its file and line. */
export async function problemsFoundBy(
  find: (json: string) => Promise<Finding[]>,
  document: Document,
): Promise<Problem[]> {
  const findings = await find(stringifyJson(document));
  return findings.map(({ ref, ...finding }) => ({ ...finding, place: placeAt(document, refPointer(ref)) }));
}
