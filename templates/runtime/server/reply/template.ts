import type { Template } from '../../conventions.js';
import { setOwn } from '../../values/pointer.js';

export type Fill = (values: Record<string, unknown>) => unknown;

/** Each call of the result makes a fresh value. A `$name` that `values` does not list is plain text. */
export function compileTemplate(template: Template): Fill {
  if (typeof template === 'string' && template.startsWith('$')) {
    const name = template.slice(1);
    return (values) => (Object.hasOwn(values, name) ? values[name] : template);
  }
  if (typeof template !== 'object' || template === null) return () => template;
  if (Array.isArray(template)) {
    const items = template.map(compileTemplate);
    return (values) => items.map((fill) => fill(values)).filter((item) => item !== undefined);
  }
  const members = Object.entries(template).map(([key, member]) => ({ key, fill: compileTemplate(member) }));
  return (values) => {
    const filled = {};
    for (const { key, fill } of members) {
      const value = fill(values);
      if (value !== undefined) setOwn(filled, key, value);
    }
    return filled;
  };
}
