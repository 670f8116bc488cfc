import type { Api, Content, Operation, Response } from '../../scripts/model/types.js';
import { block, docComment, quote, RUNTIME, type SourceFiles, sourceFile } from '../source-text.js';
import { createTypePrinter, TYPE_IMPORTS, type TypePrinter } from '../types/printer.js';
import { SHARED_EXPORTS } from './index.js';
import { CLIENT_TYPE_IMPORT, parameterMembers, requestBodyType } from './method-types.js';

const PARAMETER_KEYS = { path: 'path', query: 'query', header: 'header', cookie: 'cookie' };

function contentHolder(contents: Content[], typeOf: (content: Content) => string): string {
  if (contents.length === 0) return '{}';
  const types = new Map(contents.map((content) => [content.mediaType, typeOf(content)]));
  return `{ content: ${block([...types].map(([mediaType, type]) => `${quote(mediaType)}: ${type};`))} }`;
}

function responseMember(printer: TypePrinter, { status, success, contents }: Response): string {
  const key = /^[1-5]\d\d$/.test(status) ? status : quote(success ? '2XX' : status);
  return `${key}: ${contentHolder(contents, (content) => printer.content(content, 'response'))};`;
}

function operationMember(printer: TypePrinter, operation: Operation): string {
  const { body, responses, method } = operation;
  const members = [`parameters: ${block(parameterMembers(printer, operation, PARAMETER_KEYS).members)};`];
  if (body?.contents.length) {
    const holder = contentHolder(body.contents, (content) => requestBodyType(printer, content));
    members.push(`requestBody${body.required ? '' : '?'}: ${holder};`);
  }
  members.push(`responses: ${block(responses.map((response) => responseMember(printer, response)))};`);
  return `${docComment(operation)}${method.toLowerCase()}: ${block(members)};`;
}

export function emitFetchClient(api: Api): SourceFiles {
  const printer = createTypePrinter(api);
  const byPath = new Map<string, string[]>();
  for (const operation of api.operations) {
    byPath.set(operation.path, [...(byPath.get(operation.path) ?? []), operationMember(printer, operation)]);
  }
  const source = sourceFile(
    `import { buildFetchClient } from '${RUNTIME}/client/fetch-client.js';
import type { FetchClient } from '${RUNTIME}/client/contracts/fetch-types.js';
${CLIENT_TYPE_IMPORT}
${TYPE_IMPORTS}
import { description } from './calls.js';
import type { ClientOptions } from './index.js';`,
    `${SHARED_EXPORTS}\nexport type { Middleware } from '${RUNTIME}/client/contracts/fetch-types.js';\nexport { isApiError } from './index.js';\nexport type { ClientOptions };`,
    `export interface paths ${block([...byPath].map(([path, members]) => `${quote(path)}: ${block(members)};`))}`,
    `/** The API in openapi-fetch's style, with the same credentials, retries and exact numbers as \`createClient\`. */
export function createFetchClient(options?: ClientOptions): FetchClient<paths> {
  return buildFetchClient(description, options);
}`,
  );
  return { 'fetch.ts': source };
}
