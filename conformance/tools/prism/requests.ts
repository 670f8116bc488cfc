import type { Api, Operation, Parameter } from '../../../scripts/model/types.js';
import type { Pointer } from '../../../templates/runtime/conventions.js';
import { isJsonObject } from '../../../templates/runtime/values/json.js';
import { setOwn } from '../../../templates/runtime/values/pointer.js';
import type { Draft } from '../../http/draft.js';
import type { Inputs } from '../../inputs/inputs.js';
import { sampleOf } from '../../inputs/sample.js';
import { describeIssues, issuesIn } from '../../inputs/schema-issues.js';

export interface RequestCase {
  /** Completes "Prism accepts …". */
  name: string;
  draft: Draft;
  pointer: Pointer;
  /** Why a refusal would say nothing of the client: a value that we made up breaks its schema. */
  flaw?: string;
}

/** Each example of each media type of the body, and then a request with every optional parameter. */
export function requestCases(api: Api, inputs: Inputs, operation: Operation): RequestCase[] {
  const plain = inputs.example(operation, { verbatim: true });
  const contents = plain.mediaType === undefined ? [] : (operation.body?.contents ?? []);
  const flaw = parameterFlaw(api, plain);
  const cases = contents.flatMap(({ mediaType, kind, schema, examples, pointer }): RequestCase[] => {
    const as = contents.length > 1 ? ` as ${mediaType}` : '';
    const given = Object.entries(examples).map(([name, body]) => {
      return { name: `the request example ${name}${as}`, draft: { ...plain, mediaType, body }, pointer, flaw };
    });
    if (given.length > 0) return given;
    const body = sampleOf(api.document, schema);
    const issues = kind === 'binary' ? [] : issuesIn(api, schema, 'request', body);
    const bodyFlaw = issues.length > 0 ? `no valid body could be built (${describeIssues(issues)})` : undefined;
    return [{ name: `a sample request${as}`, draft: { ...plain, mediaType, body }, pointer, flaw: flaw ?? bodyFlaw }];
  });
  const [first = { name: 'the request', draft: plain, pointer: operation.pointer, flaw }, ...others] = cases;
  return [first, ...others, ...withOptionalParameters(api, first)];
}

function withOptionalParameters(api: Api, base: RequestCase): RequestCase[] {
  const { operation, query, header, cookie } = base.draft;
  const draft = { ...base.draft, query: { ...query }, header: { ...header }, cookie: { ...cookie } };
  const optional = operation.parameters
    .filter(({ required, managed }) => !required && !managed)
    .map((parameter) => ({ parameter, value: parameter.example ?? sampleOf(api.document, parameter.schema) }))
    .filter(({ parameter, value }) => value !== undefined && fits(api, parameter, value));
  for (const { parameter, value } of optional) setOwn(draft[parameter.in], parameter.name, value);
  return optional.length > 0 ? [{ ...base, name: 'the optional parameters', draft, pointer: operation.pointer }] : [];
}

function parameterFlaw(api: Api, draft: Draft): string | undefined {
  const unfit = draft.operation.parameters.find(
    (each) =>
      each.required && !each.managed && each.example === undefined && !fits(api, each, draft[each.in][each.name]),
  );
  return unfit && `no valid ${unfit.name} could be built`;
}

/** An empty object is valid, but leaves nothing to send. */
function fits(api: Api, { schema }: Parameter, value: unknown): boolean {
  const isEmpty = isJsonObject(value) && Object.keys(value).length === 0;
  return !isEmpty && issuesIn(api, schema, 'request', value).length === 0;
}
