import type { Operation } from '../../scripts/model/types.js';
import { isJsonObject } from '../../templates/runtime/values/json.js';
import { valueAt } from '../../templates/runtime/values/pointer.js';
import { type Draft, withHeader } from '../http/draft.js';
import type { Exchange } from '../http/read-reply.js';
import type { Session } from '../http/session.js';
import { firstNamed } from '../inference/names.js';
import { depthOf, pathValues, resourceInPath } from '../inference/resources.js';
import { recordOf } from '../inference/wrappers.js';

/** What is needed of `Inputs` to send a request of another operation. */
export interface Sender {
  session: Session;
  draft(operation: Operation, options?: { ids?: unknown[] }): Promise<Draft>;
  send(operation: Operation, options?: { ids?: unknown[] }): Promise<Exchange>;
}

export function ifMatchOf({ parameters }: Operation): Operation['parameters'][number] | undefined {
  return parameters.find((each) => each.in === 'header' && each.name.toLowerCase() === 'if-match');
}

/** Gives a write the record's present `ETag` or version, where it must hold one. */
export async function addPreconditions(inputs: Sender, draft: Draft): Promise<Draft> {
  const { operation, body } = draft;
  const header = ifMatchOf(operation);
  const field = isJsonObject(body)
    ? firstNamed(Object.keys(body), ['version', 'expectedVersion', 'revision'])
    : undefined;
  const needsTag = header?.required || operation.responses.some(({ status }) => status === '428');
  if (!operation.writes || !(needsTag || field)) return draft;
  const resource = resourceInPath(inputs.session.api, operation);
  if (!resource?.read) return draft;
  const read = await inputs.send(resource.read, { ids: pathValues(draft).slice(0, depthOf(resource.route) + 1) });
  const version = valueAt(recordOf(read), '/version') ?? valueAt(recordOf(read), '/revision');
  const current = field && version !== undefined ? { ...draft, body: { ...Object(body), [field]: version } } : draft;
  return needsTag ? withHeader(current, header?.name ?? 'If-Match', read.headers.get('etag') ?? '*') : current;
}
