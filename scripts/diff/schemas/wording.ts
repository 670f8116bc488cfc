import { stringifyJson } from '../../../templates/runtime/values/json.js';
import { pointerKeys } from '../../../templates/runtime/values/pointer.js';
import type { Change, Side } from '../change.js';
import type { JsonType } from '../logic/formula.js';
import type { Site } from './site.js';

const STEPS: Record<string, string> = { items: '[]', additionalProperties: '.*', contentSchema: '(content)' };

export interface Subject extends Pick<Change, 'at' | 'namesSchema'> {
  /** Such as "`total` of `Invoice`". */
  name: string;
}

/** Names a place by the schema in which it is written, or else by the part of the operation. */
export function subjectAt(site: Site, side: Side, pointer = site.pointers[side]): Subject {
  const [section, kind, schema, ...keys] = pointerKeys(pointer);
  const namesSchema = section === 'components' && kind === 'schemas';
  const path = (namesSchema ? pathOf(keys) : site.path).replace(/^\./, '');
  const owner = namesSchema ? `\`${schema}\`` : site.use.part;
  const lead = path === '[]' ? 'an item of ' : path === '*' ? 'any other field of ' : path && `\`${path}\` of `;
  return { name: lead + owner, namesSchema, at: { side, pointer } };
}

function pathOf([keyword, ...keys]: string[]): string {
  if (keyword === undefined) return '';
  if (keyword === 'prefixItems') return `[${keys[0]}]${pathOf(keys.slice(1))}`;
  const holdsNames = ['properties', 'patternProperties', '$defs'].includes(keyword);
  return holdsNames ? `.${keys[0]}${pathOf(keys.slice(1))}` : (STEPS[keyword] ?? '') + pathOf(keys);
}

export const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function quoted(value: unknown): string {
  const text = stringifyJson(value);
  return `\`${text.length > 120 ? `${text.slice(0, 120)}…` : text}\``;
}

export const listed = (values: unknown[]): string => values.map(quoted).join(', ');

export function typeNames(types: JsonType[]): string {
  if (types.length === 7) return 'anything';
  const names = types.includes('fraction') ? types.filter((type) => type !== 'integer') : types;
  return names.map((type) => `\`${type === 'fraction' ? 'number' : type}\``).join(' or ');
}
