import { flatten, typesOf } from '../../scripts/model/schema-walk.js';
import type { Api, Content, Response, Schema } from '../../scripts/model/types.js';
import type { Pointer, Template } from '../../templates/runtime/conventions.js';
import type { Issue } from '../../templates/runtime/validation/check.js';
import { stringifyJson } from '../../templates/runtime/values/json.js';
import { createMediaTypeLookup } from '../../templates/runtime/values/media-type.js';
import { toPointer, valueAt } from '../../templates/runtime/values/pointer.js';
import { type Exchange, mediaTypeOf, successFlags } from '../http/read-reply.js';
import { jsonOrNothing } from '../http/transmit.js';
import { scalarsOf } from '../inputs/sample.js';
import { describeIssues, issuesIn } from '../inputs/schema-issues.js';
import { Mismatch, Skip } from '../run/verdicts.js';

// A web server gives these for a request that is too long, before the API sees it.
const OF_THE_TRANSPORT = [413, 414, 431];

/** Checks one reply. It throws `Skip` when it has nothing to say about that reply. */
export type ReplyRule = (api: Api, exchange: Exchange) => void;

/** Applies each rule that has something to say about a reply. */
export function expectRules(rules: ReplyRule[], api: Api, exchange: Exchange): void {
  for (const rule of rules) {
    try {
      rule(api, exchange);
    } catch (error) {
      if (!(error instanceof Skip)) throw error;
    }
  }
}

/** For a check that leaves a fault to the rule that names it. */
export function breaks(rule: ReplyRule, api: Api, exchange: Exchange): boolean {
  try {
    rule(api, exchange);
  } catch (error) {
    if (error instanceof Mismatch) return true;
    if (!(error instanceof Skip)) throw error;
  }
  return false;
}

export function documentedResponse({ draft, status }: Exchange): Response | undefined {
  const { responses } = draft.operation;
  const named = (name: string): Response | undefined => responses.find((each) => each.status.toUpperCase() === name);
  const fallback = named('DEFAULT');
  // Beside a declared success, `default` stands for errors alone.
  return (
    named(String(status)) ??
    named(`${String(status)[0]}XX`) ??
    (status >= 400 || fallback?.success ? fallback : undefined)
  );
}

export function documentedContent(exchange: Exchange): Content | undefined {
  const contents = documentedResponse(exchange)?.contents ?? [];
  return createMediaTypeLookup(contents.map((each) => [each.mediaType, each]))(
    exchange.headers.get('content-type') ?? '',
  );
}

function documentedSuccess({ draft: { operation }, status }: Exchange): Pointer {
  const success = status < 300 ? operation.responses.find((each) => each.success) : undefined;
  return `${operation.pointer}/responses${success ? `/${success.status}` : ''}`;
}

function requireResponse(exchange: Exchange): Response {
  const response = documentedResponse(exchange);
  if (!response) throw new Skip('no reply had a documented status');
  return response;
}

export const statusIsDocumented: ReplyRule = (api, exchange) => {
  const isDeclared =
    api.declaresErrors && Object.values(api.errorShape.refusals).some(({ status }) => status === exchange.status);
  if (documentedResponse(exchange) || (isDeclared && exchange.status >= 400)) return;
  if (OF_THE_TRANSPORT.includes(exchange.status)) throw new Skip('no reply had a status of the API itself');
  const statuses = exchange.draft.operation.responses.map(({ status }) => status);
  throw new Mismatch(`one of the statuses ${statuses.join(', ')}`, exchange).given({
    cause: `Answers ${exchange.status}, which the spec does not document`,
    restsOn: [documentedSuccess(exchange)],
  });
};

export const mediaTypeMatches: ReplyRule = (_, exchange) => {
  const { contents } = requireResponse(exchange);
  if (contents.length === 0 && exchange.text !== '') throw new Skip('the spec describes no body');
  if (contents.length === 0 || documentedContent(exchange)) return;
  const expected = `Content-Type ${contents.map(({ mediaType }) => mediaType).join(' or ')}`;
  throw new Mismatch(
    expected,
    exchange,
    `${exchange.status} with Content-Type ${mediaTypeOf(exchange.headers) || 'missing'}`,
  );
};

export const bodyMatchesSchema: ReplyRule = (api, exchange) => {
  const content = documentedContent(exchange) ?? requireResponse(exchange).contents[0];
  if (content?.kind !== 'json' || content.sequence || exchange.request.method === 'HEAD')
    throw new Skip('no reply had a JSON schema');
  if (exchange.json === undefined) throw new Mismatch('a JSON body', exchange);
  const issues = issuesIn(api, content.schema, 'response', exchange.json);
  if (issues.length === 0) return;
  const placeOf = ({ path, keyword }: Issue): Pointer => {
    const isAboutParent = ['required', 'additionalProperties'].includes(keyword);
    const keys = path
      .slice(0, isAboutParent ? -1 : undefined)
      .flatMap((key) => (typeof key === 'number' ? ['items'] : ['properties', key]));
    return `${content.pointer}/schema${toPointer([...keys, keyword])}`;
  };
  const [{ path, keyword }] = issues as [Issue];
  throw new Mismatch(`a body that matches the schema of ${exchange.status}`, exchange, describeIssues(issues)).given({
    cause: `Replies break \`${keyword}\` at ${path.findLast((key) => typeof key === 'string') ?? 'the top'}`,
    restsOn: issues.map(placeOf),
  });
};

/** Rate-limit and version headers belong to another family, so the caller says which are its own. */
export function headersMatch(isOwn: (name: string) => boolean): ReplyRule {
  return (api, exchange) => {
    const declared = requireResponse(exchange).headers.filter(({ name }) => isOwn(name.toLowerCase()));
    const due = declared.filter(({ name, required }) => required || exchange.headers.has(name));
    if (due.length === 0) throw new Skip('no header is required');
    for (const { name, schema } of due) {
      const fault = headerFault(api, schema, exchange.headers.get(name));
      if (fault)
        throw new Mismatch(`the header ${name} as declared`, exchange, `${exchange.status} in which it ${fault}`);
    }
  };
}

export function headerFault(api: Api, schema: Schema, text: string | null): string | undefined {
  if (text === null) return 'is missing';
  const types = typesOf(flatten(api.document, schema));
  if (types.includes('array') || types.includes('object')) return undefined;
  const faults = [text, jsonOrNothing(text) ?? text].map((value) => issuesIn(api, schema, 'response', value));
  return faults.some(({ length }) => length === 0) ? undefined : faults[1]?.[0]?.message;
}

export const flagAgreesWithStatus: ReplyRule = (api, exchange) => {
  const flags = successFlags(exchange);
  if (flags.length === 0) throw new Skip('no reply held a success flag');
  // Some APIs report a failure under a 2xx status, and say so in their errors.
  const mayFail = Object.values(api.errorShape.refusals).some(({ status }) => status === exchange.status);
  const failing = flags.find(({ success }) => !success);
  const wrong = exchange.status >= 400 ? (failing ? undefined : flags[0]) : mayFail ? undefined : failing;
  if (!wrong) return;
  const actual = `${exchange.status} with ${wrong.pointer} ${stringifyJson(wrong.value)}`;
  throw new Mismatch(
    `a flag that says ${exchange.status >= 400 ? 'failure' : 'success'}, as the status does`,
    exchange,
    actual,
  );
};

export const envelopeIsWhole: ReplyRule = (_, exchange) => {
  const { envelope } = exchange.draft.operation;
  const isJson = documentedContent(exchange)?.kind === 'json';
  if (!envelope || !isJson || successFlags(exchange).some(({ success }) => !success))
    throw new Skip('no reply had an envelope');
  // A literal text is a default that an operation may reword, and flags have a rule of their own.
  expectTemplate(exchange, envelope.body, ['$data', '$status', '$now'], { literals: false });
};

export const errorIsInShape: ReplyRule = (api, exchange) => {
  if (exchange.request.method === 'HEAD' || OF_THE_TRANSPORT.includes(exchange.status))
    throw new Skip('no error had a body');
  if (api.declaresErrors)
    return expectTemplate(exchange, api.errorShape.body, ['$code', '$message', '$status'], { literals: true });
  const schemas = errorSchemasOf(api);
  if (schemas.length === 0) throw new Skip('the spec declares no error shape');
  // An error with a schema of its own is held to that one.
  if (
    documentedContent(exchange) ||
    schemas.some((schema) => issuesIn(api, schema, 'response', exchange.json).length === 0)
  )
    return;
  throw new Mismatch("a body in the shape of the spec's errors", exchange);
};

/** A document whose errors all have a schema declares their shape by that. */
function errorSchemasOf({ operations }: Api): Schema[] {
  const errors = operations.flatMap(({ method, responses }) =>
    responses.filter(({ status }) => method !== 'HEAD' && /^[45]/.test(status)),
  );
  return errors.every(({ contents }) => contents[0]?.kind === 'json')
    ? errors.map(({ contents }) => contents[0]?.schema ?? true)
    : [];
}

function expectTemplate(
  exchange: Exchange,
  template: Template,
  needed: string[],
  { literals }: { literals: boolean },
): void {
  for (const [pointer, leaf] of scalarsOf(template)) {
    const value = valueAt(exchange.json, pointer);
    const isPlaceholder = typeof leaf === 'string' && leaf.startsWith('$');
    if (isPlaceholder && needed.includes(leaf) && (value === undefined || (value === '' && leaf !== '$data'))) {
      throw new Mismatch(`${leaf.slice(1)} at ${pointer || 'the top'}`, exchange);
    }
    if (leaf === '$status' && String(value) !== String(exchange.status)) {
      throw new Mismatch(`${pointer} to repeat the status ${exchange.status}`, exchange);
    }
    if (!isPlaceholder && literals && value !== leaf)
      throw new Mismatch(`${pointer} to be ${stringifyJson(leaf)}`, exchange);
  }
}
