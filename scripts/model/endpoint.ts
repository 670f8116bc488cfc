import type { Envelope } from '../../templates/runtime/conventions.js';
import { readContents } from './content.js';
import { METHODS } from './methods.js';
import type { DocumentNode, Warn } from './node.js';
import { HEADER_NAME } from './parameters.js';
import { schemaAt } from './schema-walk.js';
import type { Endpoint, Evidence, Parameter, Response, ResponseHeader } from './types.js';

/** An operation of `paths` or `webhooks`, before it is read. */
export interface Route {
  /** The path, or the webhook's name. */
  key: string;
  method: string;
  pathItem: DocumentNode;
  node: DocumentNode;
}

export function readRoutes(section: DocumentNode): Route[] {
  return section.entries().flatMap(([key, item]) => {
    if (key.startsWith('x-') && section.pointer === '/paths') return [];
    const pathItem = item.resolved();
    return pathItem
      .entries()
      .filter(([method, node]) => METHODS.includes(method) && node.exists)
      .map(([method, node]) => ({ key, method: method.toUpperCase(), pathItem, node: node.resolved() }));
  });
}

/** What operations and webhooks have in common. */
export function readEndpoint(
  route: Route,
  parameters: Parameter[],
  envelope: Envelope | undefined,
  warn: Warn,
): Endpoint {
  const { node, method } = route;
  const body = node.get('requestBody').resolved();
  let contents = readContents(body, warn);
  if (contents.length > 0 && (method === 'GET' || method === 'HEAD')) {
    warn({ message: `A request body is left out: fetch cannot send one with ${method}`, pointer: body.pointer });
    contents = [];
  }
  if (method === 'TRACE') warn({ message: 'TRACE is not supported: fetch cannot send it', pointer: node.pointer });
  return {
    method,
    summary: node.text('summary'),
    description: node.text('description'),
    tags: node.get('tags').texts(),
    deprecated: node.flag('deprecated') === true,
    evidence: node.extension<Evidence>('x-evidence'),
    parameters,
    body: contents.length > 0 ? { required: body.flag('required') === true, contents } : undefined,
    responses: readResponses(node.get('responses'), envelope, warn),
    pointer: node.pointer,
  };
}

function readResponses(section: DocumentNode, envelope: Envelope | undefined, warn: Warn): Response[] {
  const declared = section.entries().filter(([status, { pointer }]) => {
    if (/^(?:[1-5](?:\d\d|xx|XX)|default)$/.test(status)) return true;
    if (!status.startsWith('x-')) warn({ message: 'A response is left out: its key is no HTTP status', pointer });
    return false;
  });
  // 304 answers a condition, so it cannot be all that an operation gives.
  const successKey = [/^2/, /^3(?!04)/, /^default$/].find((rule) => declared.some(([status]) => rule.test(status)));
  return declared.map(([key, reference]) => {
    const node = reference.resolved();
    const success = successKey?.test(key) ?? false;
    const contents = readContents(node, warn, 'response').map((content) => {
      const isWrapped = success && !key.startsWith('3') && envelope && content.kind === 'json';
      const payload = isWrapped ? schemaAt(node.document, content.schema, envelope.data) : content.schema;
      return { ...content, payload: payload ?? true };
    });
    return {
      status: key === 'default' ? key : key.toUpperCase(),
      success,
      description: node.text('description') ?? '',
      headers: readHeaders(node.get('headers'), warn),
      contents,
      pointer: reference.pointer,
    };
  });
}

function readHeaders(section: DocumentNode, warn: Warn): ResponseHeader[] {
  return section.entries().flatMap(([name, reference]) => {
    if (!HEADER_NAME.test(name)) {
      warn({ message: 'A response header is left out: HTTP does not allow its name', pointer: reference.pointer });
      return [];
    }
    const node = reference.resolved();
    return name.toLowerCase() === 'content-type'
      ? []
      : { name, required: node.flag('required') === true, schema: node.schema() };
  });
}
