import type { Api, Content, Operation, Parameter, Response, ResponseContent } from '../../scripts/model/types.js';
import { isJsonObject } from '../runtime/values/json.js';
import { isStreamable } from '../runtime/values/streams.js';
import { indent, quote, union } from '../source-text.js';
import { statusType } from '../status-types.js';
import type { TypePrinter } from '../types/printer.js';
import { defaultOf, repliesOf } from './definition.js';

const LOCATIONS = { path: 'path', query: 'query', headers: 'header', cookies: 'cookie' } as const;

/** The type of a handler's argument, for a principal `P`. */
export function inputType(api: Api, operation: Operation, printer: TypePrinter, streams = false): string {
  const { security, idempotency, body } = operation;
  const isOptional = (parameter: Parameter): boolean => {
    if (parameter.managed) return !(idempotency?.required && idempotency.header === parameter.name);
    return !parameter.required && defaultOf(api.document, parameter) === undefined;
  };
  const members = Object.entries(LOCATIONS).map(([key, location]) => {
    const parameters = operation.parameters.filter((parameter) => parameter.in === location);
    return `${key}: ${parameters.length > 0 ? printer.parameters(parameters, isOptional) : 'S.None'};`;
  });
  const bodyOf = (content: Content): string => {
    if (!streams || !isStreamable(content)) return printer.content(content, 'request');
    return content.sequence ? `S.ItemStream<${printer.type(content.sequence.item, 'request')}>` : 'S.ByteStream';
  };
  const bodies = (body?.contents ?? []).map(
    (content) => `{ body: ${bodyOf(content)}; mediaType: ${quote(content.mediaType)} }`,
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
      statusesByFields.set(fields, [
        ...(statusesByFields.get(fields) ?? []),
        statusType(response, responses, 'S', response.success ? '2345' : '345'),
      ]);
    }
  }
  const members = [...statusesByFields].map(([fields, statuses]) => `| { status: ${union(statuses)}; ${fields} }`);
  return `S.ReplyExtras & (\n${indent(members.join('\n'))}\n)`;
}

function bodyFields(operation: Operation, response: Response, content: ResponseContent, printer: TypePrinter): string {
  const { paging, envelope, itemSchema = true } = operation;
  const isPayload = response.success && !response.status.startsWith('3') && content.kind === 'json';
  if (!isPayload) return `body: ${plainBodyType(printer, content)}`;
  if (paging) return `body: readonly (${printer.type(itemSchema, 'response')})[]; page?: S.Page`;
  const payload = printer.type(content.payload, 'response');
  if (envelope?.data !== '' || !isJsonObject(envelope.body)) return `body: ${payload}${ownTextType(content.mediaType)}`;
  return `body: S.WithoutEnvelope<${payload}, ${union(Object.keys(envelope.body).map(quote))}>`;
}

/** What a handler may give for a body that is not JSON in an envelope. */
function plainBodyType(printer: TypePrinter, content: ResponseContent): string {
  const { kind, sequence, mediaType } = content;
  if (kind === 'multipart') return '$.Bytes | S.Stream';
  const whole = printer.content(content, 'response');
  if (!sequence) return isStreamable(content) ? `${whole} | S.Stream` : whole + ownTextType(mediaType);
  const item = printer.type(sequence.item, 'response');
  return `${whole} | readonly (${item})[] | S.Stream<${item}${sequence.format === 'events' ? ' | S.EventText' : ''}>`;
}

/** Under text/plain, a handler may write the JSON itself. */
function ownTextType(mediaType: string): string {
  return /^text\/plain/i.test(mediaType) ? ' | string' : '';
}
