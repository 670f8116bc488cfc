import { valueAt } from '../../templates/runtime/values/pointer.js';
import type { Reply } from '../http/transmit.js';

interface Violation {
  location: string[];
  severity: string;
  message: string;
}

/** What Prism holds against an exchange. */
export interface Objections {
  request?: string;
  response?: string;
  /** Why the reply is Prism's own error, and none of the API's. */
  failure?: string;
}

const VIOLATIONS_SHOWN = 3;

export function objectionsTo({ headers, json }: Reply): Objections {
  const violations = readViolations(headers.get('sl-violations') ?? '');
  // Its warnings about a request are of deprecated parameters, save one.
  const ofRequest = violations.filter(
    ({ location, severity, message }) =>
      location[0] === 'request' && (severity === 'Error' || message === 'Selected route not found'),
  );
  const ofResponse = violations.filter(({ location }) => location[0] === 'response');
  if (!isPrismError(headers, json)) return { request: describe(ofRequest), response: describe(ofResponse) };

  const [type, title, detail, listed] = ['/type', '/title', '/detail', '/validation'].map((at) => valueAt(json, at));
  const failure = (Array.isArray(listed) && describe(listed)) || [title, detail].filter(Boolean).join(': ');
  return /#(?:UNPROCESSABLE_ENTITY|UNAUTHORIZED|INVALID_CONTENT_TYPE)$/.test(String(type))
    ? { request: failure }
    : { failure };
}

/** An API's own errors may be problem documents too. Prism gives those of its libraries a type such as `…#TypeError`. */
function isPrismError(headers: Headers, json: unknown): boolean {
  const isProblem = headers.get('content-type') === 'application/problem+json';
  return isProblem && /^(?:https:\/\/stoplight\.io\/prism\/errors#|\w*Error$)/.test(`${valueAt(json, '/type')}`);
}

/** A long list is cut off in the middle, so each whole entry is read by itself. */
function readViolations(header: string): Violation[] {
  const entries = header.match(/\{"location":(?:"(?:[^"\\]|\\.)*"|[^"{}])*\}/g) ?? [];
  return entries.map((entry) => JSON.parse(entry));
}

function describe(violations: Violation[]): string | undefined {
  const messages = [...new Set(violations.map(({ message }) => message))];
  const rest = messages.length > VIOLATIONS_SHOWN ? [`and ${messages.length - VIOLATIONS_SHOWN} more`] : [];
  return [...messages.slice(0, VIOLATIONS_SHOWN), ...rest].join('; ') || undefined;
}
