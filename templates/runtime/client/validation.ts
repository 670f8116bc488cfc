import type { Check, Issue, OperationChecks } from '../validation/check.js';
import { parseJson, stringifyJson } from '../values/json.js';
import { createMediaTypeLookup, itemKey } from '../values/media-type.js';
import { own } from '../values/pointer.js';
import type { Call } from './contracts/call.js';
import { callError, InvalidRequestError, InvalidResponseError } from './contracts/errors.js';
import type { Success } from './contracts/stages.js';
import type { Validation } from './contracts/types.js';
import { warn } from './support/hooks.js';
import { masker } from './support/mask.js';
import { presentEntries } from './support/value-text.js';

export interface ValidationModes {
  /** `error` by default: the request is not sent. */
  requests?: 'error' | 'warn' | 'off';
  /** `warn` by default, because the money has already moved. */
  responses?: 'error' | 'warn' | 'off';
}

const PARAMETER_PARTS = ['path', 'query', 'headers', 'cookies'] as const;

function issuesOf(check: Check | undefined, value: unknown, part: string): Issue[] {
  return (check?.(value) ?? []).map((issue) => ({ ...issue, path: [part, ...issue.path] }));
}

function describe(issues: Issue[]): string {
  return issues.map(({ path, message }) => `${path.join('.')} ${message}`).join('; ');
}

function checkFor(checks: Record<string, Check> | undefined, mediaType: string | null | undefined): Check | undefined {
  return createMediaTypeLookup(Object.entries(checks ?? {}))(mediaType ?? '');
}

function requestIssues({ input, headers, body }: Call, checks: OperationChecks): Issue[] {
  // Values are judged as they are sent: a Date as its text, and a null parameter not at all.
  const issues = PARAMETER_PARTS.flatMap((part) =>
    issuesOf(checks[part], parseJson(stringifyJson(Object.fromEntries(presentEntries(input[part])))), part),
  );
  if (body === undefined) return issues;
  const type = headers['content-type'] ?? '';
  const value = /json/i.test(type) && typeof body === 'string' ? parseJson(body) : input.body;
  return [...issues, ...issuesOf(checkFor(checks.body, type), value, 'body')];
}

function responseIssues({ reply, body }: Success, { responses }: OperationChecks): Issue[] {
  const { status, headers, stream } = reply;
  const anySuccess = Object.entries(responses).find(([key]) => key.startsWith('2'))?.[1];
  const checks = responses[status] ?? responses[`${String(status)[0]}XX`] ?? anySuccess ?? responses['default'];
  if (body === undefined || body instanceof Uint8Array) return [];
  const entries = Object.entries(checks ?? {}).filter(([key]) => key.startsWith(itemKey('')) === !!stream);
  const type = headers.get('content-type') ?? '';
  const usual = typeof body === 'string' && !stream ? undefined : entries[0]?.[1];
  return issuesOf(checkFor(Object.fromEntries(entries), stream ? itemKey(type) : type) ?? usual, body, 'body');
}

async function* checkedItems(items: AsyncIterable<unknown>, check: (item: unknown) => void): AsyncGenerator<unknown> {
  for await (const item of items) {
    check(item);
    yield item;
  }
}

/**
 * Checks requests and replies against the spec. Nothing of it is bundled unless it is used.
 *
 * @example
 * import { operationChecks } from '@paycontracts/apis/<api>/validators';
 * createClient({ auth, validate: validateWith(operationChecks, { responses: 'error' }) });
 */
export function validateWith(
  operationChecks: Record<string, OperationChecks>,
  { requests = 'error', responses = 'warn' }: ValidationModes = {},
): Validation {
  const find = (call: Call, mode: string, look: (checks: OperationChecks) => Issue[]): Issue[] => {
    const checks = mode === 'off' ? undefined : own(operationChecks, call.name);
    const issues = checks ? look(checks) : [];
    return issues.length > 0 ? masker(call)(issues) : issues;
  };
  const checkReply: Validation['response'] = (call: Call, success: Success) => {
    const issues = find(call, responses, (checks) => responseIssues(success, checks));
    if (issues.length === 0) return;
    const message = `the call succeeded, but its reply breaks the spec: ${describe(issues)}`;
    if (responses !== 'error') return warn(call, 'invalidResponse', message);
    const body = masker(call)(success.body, call.operation.sensitive?.response);
    const error = callError(InvalidResponseError, call.name, message, { status: success.reply.status, issues, body });
    throw Object.defineProperty(error, 'data', { value: success.data });
  };
  return {
    request(call: Call) {
      const issues = find(call, requests, (checks) => requestIssues(call, checks));
      if (issues.length === 0) return;
      const message = `the request breaks the spec: ${describe(issues)}`;
      if (requests !== 'warn') throw callError(InvalidRequestError, call.name, message, { issues });
      warn(call, 'invalidRequest', message);
    },
    response(call: Call, success: Success) {
      const { stream } = success.reply;
      if (!stream) return checkReply(call, success);
      if (stream instanceof ReadableStream) return;
      success.data = checkedItems(stream, (item) => checkReply(call, { ...success, body: item, data: item }));
      success.body = success.data;
    },
  };
}
