import { buildModel } from '../../model/index.js';
import { compareVersions } from '../compare-versions.js';

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });

export const json = (schema) => ({ content: { 'application/json': { schema } } });

/** An API with the one operation `pay`. */
export function documentWith(operation, schemas = {}, rest = {}) {
  const post = { operationId: 'pay', responses: { 204: { description: 'Done' } }, ...operation };
  const info = { title: 'Pay', version: '1' };
  return { openapi: '3.1.0', info, paths: { '/pay': { post } }, components: { schemas }, ...rest };
}

/** The changes between two bundled documents. */
export async function changesBetween(before, after) {
  const load = (document) => ({ api: buildModel('pay', document), locate: String });
  return (await compareVersions('pay', { before: load(before), after: load(after) })).changes;
}

export const breaksIn = (changes) => changes.filter(({ impact }) => impact === 'breaking');

/** The changes when the schema of a request or of a response is replaced. `$defs` become the named schemas. */
export function schemaChanges(direction, ...schemas) {
  const documents = schemas.map((schema) => {
    const body = json(schema);
    const operation = direction === 'request' ? { requestBody: body } : { responses: { 200: body } };
    return documentWith(operation, schema.$defs);
  });
  return changesBetween(...documents);
}
