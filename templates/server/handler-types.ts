import type { Api, Operation, Parameter, Response, ResponseContent } from '../../scripts/model/types.js';
import { isJsonObject } from '../runtime/values/json.js';
import { indent, quote } from '../source-text.js';
import type { TypePrinter } from '../types/printer.js';
import { defaultOf, repliesOf } from './definition.js';

const LOCATIONS = { path: 'path', query: 'query', headers: 'header', cookies: 'cookie' } as const;

export function union(members: string[]): string {
  return [...new Set(members)].join(' | ') || 'never';
}

/** The type of a handler's argument, for a principal `P`. */
export function inputType(api: Api, operation: Operation, printer: TypePrinter): string {
  const { security, idempotency, body } = operation;
  const isOptional = (parameter: Parameter): boolean => {
    if (parameter.managed) return !(idempotency?.required && idempotency.header === parameter.name);
    return !parameter.required && defaultOf(api.document, parameter) === undefined;
  };
  const members = Object.entries(LOCATIONS).map(([key, location]) => {
    const parameters = operation.parameters.filter((parameter) => parameter.in === location);
    return `${key}: ${parameters.length > 0 ? printer.parameters(parameters, isOptional) : 'S.None'};`;
  });
  const bodies = (body?.contents ?? []).map(
    (content) => `{ body: ${printer.content(content, 'request')}; mediaType: ${quote(content.mediaType)} }`,
  );
  if (!body?.required) bodies.push('S.NoBody');
  const secured = security.map((requirement) => (Object.keys(requirement).length > 0 ? 'P' : 'undefined'));
  const principal = secured.length > 0 ? union(secured) : 'undefined';
  const bodyType = bodies.length > 1 ? `(${union(bodies)})` : union(bodies);
  return `S.Context<${principal}> & {\n${indent(members.join('\n'))}\n} & ${bodyType}`;
}

/** The type of what a handler may return. Statuses with the same body share a member. */
export function replyType(operation: Operation, printer: TypePrinter): string {
  const responses = repliesOf(operation);
  const statusesByFields = new Map<string, string[]>();
  for (const response of responses) {
    const variants = response.contents.map((content, index) => {
      const mediaType = content.mediaType.includes('*') ? 'string' : quote(content.mediaType);
      return `${bodyFields(operation, response, content, printer)}; mediaType${index === 0 ? '?' : ''}: ${mediaType}`;
    });
    for (const fields of variants.length > 0 ? variants : ['body?: undefined']) {
      statusesByFields.set(fields, [...(statusesByFields.get(fields) ?? []), statusType(response, responses)]);
    }
  }
  const members = [...statusesByFields].map(([fields, statuses]) => `| { status: ${union(statuses)}; ${fields} }`);
  return `S.ReplyExtras & (\n${indent(members.join('\n'))}\n)`;
}

function bodyFields(operation: Operation, response: Response, content: ResponseContent, printer: TypePrinter): string {
  const { paging, envelope, itemSchema = true } = operation;
  if (content.kind === 'multipart') return 'body: $.Bytes';
  if (!response.success || content.kind !== 'json') return `body: ${printer.content(content, 'response')}`;
  if (paging) return `body: readonly (${printer.type(itemSchema, 'response')})[]; page?: S.Page`;
  const payload = printer.type(content.payload, 'response');
  if (envelope?.data !== '' || !isJsonObject(envelope.body)) return `body: ${payload}`;
  return `body: S.WithoutEnvelope<${payload}, ${union(Object.keys(envelope.body).map(quote))}>`;
}

/** A range, or `default`, stands for the statuses that nothing narrower declares. */
function statusType({ status, success }: Response, all: Response[]): string {
  if (/^\d+$/.test(status)) return status;
  const others = all.map((other) => other.status).filter((other) => other !== status);
  const classes = status === 'default' ? [...(success ? '2345' : '345')] : [status.charAt(0)];
  const open = classes.filter((digit) => !others.includes(`${digit}XX`));
  const taken = others.filter((other) => /^\d+$/.test(other) && open.includes(other.charAt(0)));
  const range = `S.StatusClass<${union(open)}>`;
  return taken.length > 0 ? `Exclude<${range}, ${union(taken)}>` : range;
}
