import { createSplitter, namesOf, normalize, PLACEHOLDER } from '../../values/path-segments.js';
import type { Intent } from '../contracts/call.js';
import type { WrittenParameters } from '../contracts/stages.js';

/** Refuses values that share a segment of the path, if the server would split it into others. */
export function checkSegments({ operation: { path, segments } }: Intent, written: WrittenParameters): void {
  if (!segments) return;
  const textOf = (name: string): string => written.path(name) ?? '';
  for (const template of path.replace(/#[^{}]*$/, '').split('/')) {
    const names = namesOf(template);
    if (names.length < 2) continue;
    const segment = template.replace(PLACEHOLDER, (_, name: string) => textOf(name));
    const read = createSplitter(template, segments)(normalize(segment));
    if (names.some((name, at) => read?.[at] !== normalize(textOf(name)))) {
      const places = names.map((name) => `path.${name}`).join(' and ');
      throw new TypeError(`${places} share the segment ${template}, which would be split into other values`);
    }
  }
}
