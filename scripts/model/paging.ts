import type { Paging } from '../../templates/runtime/conventions.js';
import type { DocumentNode } from './node.js';
import { flatten, schemaAt } from './schema-walk.js';
import type { Endpoint, Operation, Parameter } from './types.js';

export function readPaging(node: DocumentNode, endpoint: Endpoint): Pick<Operation, 'paging' | 'itemSchema'> {
  const declared = node.extension<Paging>('x-pagination');
  if (!declared) return {};
  const place = node.get('x-pagination');
  const parameterFor = (field: string): Parameter | undefined => {
    const name = place.text(field);
    if (name === undefined) return undefined;
    const found = endpoint.parameters.find((parameter) => parameter.in === 'query' && parameter.name === name);
    return found ?? place.get(field).fail(`The operation has no query parameter ${JSON.stringify(name)}`);
  };
  for (const field of ['cursorParam', 'offsetParam', 'pageParam']) parameterFor(field);
  const limit = flatten(node.document, parameterFor('limitParam')?.schema ?? true);
  const body = endpoint.responses.find(({ success }) => success)?.contents[0];
  if (body?.kind !== 'json') return place.fail('A list that pages needs a JSON success response');
  return {
    paging: { ...declared, defaultLimit: wholeNumber(limit.default), maxLimit: wholeNumber(limit.maximum) },
    itemSchema: schemaAt(node.document, body.schema, `${declared.items}/0`) ?? true,
  };
}

function wholeNumber(value: unknown): number | undefined {
  return Number.isSafeInteger(value) ? (value as number) : undefined;
}
