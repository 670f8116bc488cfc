import { namesOf, type ValuePatterns } from '../../templates/runtime/values/path-segments.js';
import { constantsOf, flatten } from './schema-walk.js';
import type { Document, Operation, Parameter } from './types.js';

const BY_TYPE_OR_FORMAT = new Map([
  ['integer', '^-?\\d+$'],
  ['number', '^-?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?$'],
  ['boolean', '^(?:true|false)$'],
  ['uuid', '^[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}$'],
  ['date', '^\\d{4}-\\d\\d-\\d\\d$'],
  ['date-time', '^\\d{4}-\\d\\d-\\d\\d[Tt ]\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?(?:[Zz]|[+-]\\d\\d:\\d\\d)$'],
]);

/** What tells apart the values that share a segment of the path, or nothing when none do. */
export function sharedSegmentPatterns(document: Document, { path, parameters }: Operation): ValuePatterns | undefined {
  const shared = path.split('/').flatMap((segment) => (namesOf(segment).length > 1 ? namesOf(segment) : []));
  if (shared.length === 0) return undefined;
  return Object.fromEntries(
    parameters
      .filter((parameter) => parameter.in === 'path' && shared.includes(parameter.name))
      .map((parameter) => [parameter.name, patternsOf(document, parameter)]),
  );
}

function patternsOf(document: Document, { schema, style, json }: Parameter): string[] {
  if (style !== 'simple' || json) return [];
  const flat = flatten(document, schema);
  const choices = constantsOf(flat);
  const escaped = choices.map((choice) => String(choice).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const { minLength, maxLength, pattern } = flat;
  const patterns = [
    choices.length > 0 && `^(?:${escaped.join('|')})$`,
    BY_TYPE_OR_FORMAT.get(String(flat.type)) ?? BY_TYPE_OR_FORMAT.get(String(flat.format)),
    (minLength ?? maxLength) !== undefined && `^[^]{${minLength ?? 0},${maxLength ?? ''}}$`,
    pattern,
  ];
  return patterns.filter(isRegExp);
}

function isRegExp(source: unknown): source is string {
  try {
    return typeof source === 'string' && !!new RegExp(source, 'u');
  } catch {
    return false;
  }
}
