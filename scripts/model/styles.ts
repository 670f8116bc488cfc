import type { ParameterLocation, ParameterStyle } from '../../templates/runtime/conventions.js';
import type { DocumentNode, Warn } from './node.js';

/** The first style of a location is its default. */
export const STYLES: Record<ParameterLocation, [ParameterStyle, ...ParameterStyle[]]> = {
  path: ['simple', 'label', 'matrix'],
  query: ['form', 'spaceDelimited', 'pipeDelimited', 'deepObject'],
  header: ['simple'],
  cookie: ['form'],
};

/** How a parameter, or a field of a form, is written. */
export function readStyle(
  node: DocumentNode,
  location: ParameterLocation,
  warn: Warn,
): { style: ParameterStyle; explode: boolean } {
  const [usual] = STYLES[location];
  let style = (node.text('style') ?? usual) as ParameterStyle;
  if (!STYLES[location].includes(style)) {
    warn({
      message: `This style is not defined for a ${location} value, so "${usual}" is used`,
      pointer: node.pointer,
    });
    style = usual;
  }
  return { style, explode: node.flag('explode') ?? (style === 'form' || style === 'deepObject') };
}
