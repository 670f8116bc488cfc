import type { Api, Operation, Response } from '../../scripts/model/types.js';
import { documentedResponse } from '../checks/reply-rules.js';
import { emptyDraft } from '../http/draft.js';
import type { Exchange } from '../http/read-reply.js';
import type { Subject } from '../run/recorder.js';
import { PROVOCATIONS, type Provocation } from './provocations.js';

/** One request to a sandbox, and the documented response that it should bring. */
export interface Scenario {
  subject: Subject;
  operation: Operation;
  response: Response;
  status: number;
  /** The request example; the first by default. */
  example?: string;
  provocation?: Provocation;
  /** Set for a response that no request of ours can bring. */
  unreachable?: string;
}

/** For each chosen operation: its request examples, then every error that can be provoked, then the responses left. */
export function scenariosOf(api: Api, chosen?: readonly string[]): Scenario[] {
  return api.operations
    .filter(({ name }) => chosen?.includes(name) ?? true)
    .flatMap((operation) => {
      const reached = [...successes(operation), ...refusals(api, operation)];
      const left = operation.responses.filter((each) => !reached.some(({ response }) => response === each));
      return [...reached, ...left.map((response) => unreachable(operation, response))];
    });
}

function successes(operation: Operation): Scenario[] {
  const response = operation.responses.find(({ success }) => success);
  if (!response) return [];
  const names = Object.keys(operation.body?.contents[0]?.examples ?? {});
  return (names.length > 0 ? names : [undefined]).map((example, index) => {
    const check = `${response.status} for ${example === undefined ? 'a valid request' : `the example ${example}`}`;
    const subject = { operation: operation.name, family: 'envelope', check, pointer: response.pointer } as const;
    return {
      subject,
      operation,
      response,
      status: Number(response.status) || 200,
      example: index > 0 ? example : undefined,
    };
  });
}

function refusals(api: Api, operation: Operation): Scenario[] {
  return PROVOCATIONS.filter(({ applies }) => applies(operation, api)).flatMap((provocation) => {
    const { status } = api.errorShape.refusals[provocation.kind];
    const response = documentedResponse({ draft: emptyDraft(operation), status } as Exchange);
    if (!response) return [];
    const { family, cause } = provocation;
    const subject = { operation: operation.name, family, check: `${status} for ${cause}`, pointer: response.pointer };
    return [{ subject, operation, response, status, provocation }];
  });
}

function unreachable(operation: Operation, response: Response): Scenario {
  const { status, success, pointer } = response;
  return {
    subject: { operation: operation.name, family: success ? 'envelope' : 'error-shapes', check: status, pointer },
    operation,
    response,
    status: Number(status),
    unreachable: 'the spec does not say which request brings this response',
  };
}
