import type { Api } from '../../scripts/model/types.js';
import { docComment, type SourceFiles, sourceFile } from '../source-text.js';
import { createTypePrinter, documentationOf, VALUE_TYPE_IMPORT } from './printer.js';

/** `types.ts`: a type for each named schema and for each webhook's payload. */
export function emitTypes(api: Api): SourceFiles {
  const printer = createTypePrinter(api, '');
  const schemas = api.schemas.flatMap(({ name, requestName, schema }) => {
    const comment = docComment(documentationOf(schema));
    const received = `${comment}export type ${name} = ${printer.declaration(schema, 'response')};`;
    if (requestName === name) return received;
    return [received, `${comment}export type ${requestName} = ${printer.declaration(schema, 'request')};`];
  });
  // A webhook's payload comes from the provider, as a response does.
  const payloads = api.webhooks.map((webhook) => {
    const type = printer.type(webhook.body?.contents[0]?.schema ?? true, 'response');
    return `${docComment(webhook)}export type ${webhook.payloadName} = ${type};`;
  });
  const types = [...schemas, ...payloads];
  return { 'types.ts': sourceFile(VALUE_TYPE_IMPORT, ...types, types.length === 0 && 'export {};') };
}
