import { isJsonObject } from '../runtime/values/json.js';
import { literal, valueKey } from '../source-text.js';

const WIDTH = 120;

/** Plain data as an expression, broken into lines wherever one would be too long. `taken` is what its line holds besides. */
export function wrappedLiteral(value: unknown, margin = '', taken = 0): string {
  const isList = Array.isArray(value);
  if (!isList && !isJsonObject(value)) return literal(value);
  const inner = `${margin}  `;
  const members = Object.entries(value).flatMap(([key, member]) => {
    const label = isList ? '' : `${valueKey(key)}: `;
    return member === undefined && !isList ? [] : label + wrappedLiteral(member, inner, label.length + 1);
  });
  const [open, close] = isList ? '[]' : '{}';
  const length = members.reduce((sum, member) => sum + member.length + 2, margin.length + taken + 2);
  if (members.length > 0 && (length > WIDTH || members.some((member) => member.includes('\n')))) {
    return `${open}\n${members.map((member) => `${inner}${member},\n`).join('')}${margin}${close}`;
  }
  return isList || members.length === 0 ? `${open}${members.join(', ')}${close}` : `{ ${members.join(', ')} }`;
}
