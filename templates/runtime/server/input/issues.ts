import type { Issue } from '../../validation/check.js';
import { isExactNumber } from '../../values/decimal.js';
import { toPointer, valueAt } from '../../values/pointer.js';
import type { BodyDefinition, ServerDefinition } from '../contracts/definition.js';
import { Refusal, type RefusalIssue } from '../contracts/refusal.js';

const MAX_ISSUES = 20;
const MAX_ISSUES_IN_MESSAGE = 3;
const MAX_ECHO_LENGTH = 200;
const CARD_IN_TEXT = /\d(?:[ -]?\d){12}/;
// A long amount with a sign or a fraction is no card number.
const CARD_AS_NUMBER = /^\d{13,}$/;
// The value of a property that the schema does not know may be a secret under a misspelt name.
const UNKNOWN_PROPERTY = new Set(['additionalProperties', 'unevaluatedProperties', 'propertyNames']);

/** The issues of one part of a request, with the value that they point into. */
export interface Finding {
  issues: Issue[];
  value: unknown;
  /** Set when the value is the body. */
  body?: BodyDefinition;
}

export function describeIssue({ path, message }: Issue): string {
  return `${fieldName(path)} ${message}`;
}

/** Makes the refusal of an invalid request, which repeats no value that might be a secret. */
export function createIssueRefusal(definition: ServerDefinition): (findings: Finding[]) => Refusal {
  const keyNames = Object.values(definition.schemes).flatMap((each) => (each.kind === 'apiKey' ? each.parameter : []));
  const sensitive = new Set([...definition.sensitiveNames, ...keyNames].map((name) => name.toLowerCase()));
  const fieldCodes = new Map(Object.entries(definition.errorShape.refusals.invalidRequest.fieldCodes ?? {}));
  const isSecret = ({ path, keyword }: Issue): boolean =>
    path.length === 0 || UNKNOWN_PROPERTY.has(keyword) || path.some((key) => sensitive.has(String(key).toLowerCase()));

  return (findings) => {
    const issues: RefusalIssue[] = [];
    let code: string | undefined;
    for (const finding of findings) {
      for (const issue of finding.issues.slice(0, MAX_ISSUES - issues.length)) {
        const pointer = toPointer(issue.path);
        if (finding.body) code ??= fieldCodes.get(pointer);
        const value = finding.body?.sensitive || isSecret(issue) ? undefined : echo(valueAt(finding.value, pointer));
        issues.push({ field: fieldName(issue.path), rule: issue.keyword, message: describeIssue(issue), value });
      }
    }
    const sentences = issues.slice(0, MAX_ISSUES_IN_MESSAGE).map(({ message }) => message);
    if (issues.length > sentences.length) sentences.push('and more');
    return new Refusal('invalidRequest', sentences.join('; '), { code, issues });
  };
}

/** A refusal of one field that could not even be read. */
export function unreadableField(field: string, rule: string, fault: string): Refusal {
  const message = `${shorten(field)} ${fault}`;
  return new Refusal('invalidRequest', message, { issues: [{ field: shorten(field), rule, message }] });
}

/** Only short scalars are repeated: an object or array may hold a secret. */
function echo(value: unknown): unknown {
  if (value === null || typeof value === 'boolean') return value;
  if (typeof value !== 'string' && !isExactNumber(value)) return undefined;
  const text = String(value);
  const cardNumber = typeof value === 'string' ? CARD_IN_TEXT : CARD_AS_NUMBER;
  return text.length > MAX_ECHO_LENGTH || cardNumber.test(text) ? undefined : value;
}

function fieldName(path: Issue['path']): string {
  if (path.length === 0) return 'body';
  return shorten(path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index ? `.${key}` : key)).join(''));
}

function shorten(text: string): string {
  return text.length > MAX_ECHO_LENGTH ? `${text.slice(0, MAX_ECHO_LENGTH)}...` : text;
}
