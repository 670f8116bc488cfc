import type { Api, Direction, Schema } from '../../scripts/model/types.js';
import { compileCheck } from '../../scripts/validators/compile-check.js';
import type { Check, Issue } from '../../templates/runtime/validation/check.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { toPointer } from '../../templates/runtime/values/pointer.js';

const compiled = new WeakMap<Api['document'], Map<string, Check>>();
const texts = new WeakMap<object, string>();
const ISSUES_SHOWN = 3;

/** The ways in which a value breaks a schema of the API. Each schema is compiled once. */
export function issuesIn(api: Api, schema: Schema, direction: Direction, value: unknown): Issue[] {
  const checks = compiled.get(api.document) ?? new Map<string, Check>();
  const key = direction + textOf(schema);
  const check = checks.get(key) ?? compileCheck(api, schema, direction);
  compiled.set(api.document, checks.set(key, check));
  return check(value) ?? [];
}

/** Equal schemas are often built anew, so a check is found by the schema's text. */
function textOf(schema: Schema): string {
  if (typeof schema === 'boolean') return String(schema);
  const text = texts.get(schema) ?? stringifyJson(schema);
  texts.set(schema, text);
  return text;
}

export function describeIssues(issues: readonly Issue[]): string {
  const shown = issues
    .slice(0, ISSUES_SHOWN)
    .map(({ path, message }) => `${toPointer(path) || 'the value'} ${message}`);
  return shown.join('; ') + (issues.length > ISSUES_SHOWN ? `; and ${issues.length - ISSUES_SHOWN} more` : '');
}
